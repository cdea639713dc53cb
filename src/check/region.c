/* An area adds to the gains of the lines around it in the shape of a tent, which is two linear
 * ramps. Each ramp is recorded only at its two ends, in `steps`, and one sweep over the lines then
 * sums all the gains. */
#include "check/region.h"

#include <string.h>

enum { MAX_SHIFT = 30, NOBODY = -1, SEVERAL = -2 };

void region_init(struct region *region, const struct city *city) {
    size_t lines = (size_t)city->lines, areas = (size_t)city->areas;
    *region = (struct region){.city = city,
                              .state = allocate(NULL, areas + lines, 1),
                              .owner = allocate(NULL, lines, sizeof(int)),
                              .gain = allocate(NULL, lines, sizeof(int64_t)),
                              .bids = allocate(NULL, lines, sizeof(int64_t)),
                              .walk = allocate(NULL, lines, sizeof(int64_t)),
                              .steps = allocate(NULL, lines + 1, 2 * sizeof(wide))};
}

/* Changes an entry of the state, and records the old value for region_undo. */
static void set(struct region *region, int subject, int value) {
    if (region->changes == region->trail_room)
        region->trail = allocate(region->trail, region->trail_room = 2 * region->changes + 64,
                                 sizeof *region->trail);
    region->trail[region->changes++] = (struct change){subject, region->state[subject]};
    region->state[subject] = (uint8_t)value;
}

void region_undo(struct region *region, size_t changes) {
    while (region->changes > changes) {
        struct change change = region->trail[--region->changes];
        region->state[change.subject] = change.before;
    }
}

void region_decide(struct region *region, int subject, int side) {
    bool on_area = subject < region->city->areas;
    set(region, subject, on_area ? region->state[subject] | 1 << side : side ? CLOSED : OPEN);
}

static int state_of(const struct region *region, int line) {
    return region->state[region->city->areas + line];
}

static bool may_walk(const struct region *region, int area, int axis) {
    return !(region->state[area] >> axis & 1);
}

static void find_owners(struct region *region) {
    const struct city *city = region->city;
    for (int line = 0; line < city->lines; line++)
        region->owner[line] = NOBODY;
    for (int area = 0; area < city->areas; area++)
        for (int axis = 0; axis < 2; axis++) {
            int *owner = &region->owner[city->area[area].home[axis]];
            if (may_walk(region, area, axis))
                *owner = *owner == NOBODY ? area : SEVERAL;
        }
}

void region_decide_window(struct region *region, struct constraint window, int side) {
    if (!side) {
        require(region->constraint_count < MAX_CONSTRAINTS, "a node has too many constraints");
        region->constraints[region->constraint_count++] = window;
    }
    for (int axis = 0; axis < 2 && side; axis++)
        for (int line = window.first[axis]; line < window.end[axis]; line++)
            if (state_of(region, line) == FREE)
                set(region, region->city->areas + line, CLOSED);
}

static bool has_line(const struct region *region, const struct constraint *constraint, int state) {
    for (int axis = 0; axis < 2; axis++)
        for (int line = constraint->first[axis]; line < constraint->end[axis]; line++)
            if (state_of(region, line) == state)
                return true;
    return false;
}

bool region_propagate(struct region *region) {
    const struct city *city = region->city;
    size_t before;
    do {
        before = region->changes;
        find_owners(region);
        region->slots = region->k;
        for (int line = 0; line < city->lines; line++) {
            int owner = region->owner[line], state = state_of(region, line);
            region->slots -= state == OPEN;
            if (state == OPEN && owner == NOBODY)
                return false;
            if (state == FREE && owner == NOBODY)
                set(region, city->areas + line, CLOSED);
            if (state == OPEN && owner >= 0 && !region->state[owner])
                region_decide(region, owner, line < city->first_line[1]);
        }
    } while (region->changes > before);
    for (int i = 0; i < region->constraint_count; i++)
        if (!has_line(region, &region->constraints[i], FREE) &&
            !has_line(region, &region->constraints[i], OPEN))
            return false;
    return region->slots + region->width > 0;
}

/* Sets each line's distance to the nearest open line of its axis. On a side with no open line, the
 * existing railroad stands in. */
static void find_walks(struct region *region) {
    const struct city *city = region->city;
    for (int axis = 0; axis < 2; axis++) {
        int first = city->first_line[axis], last = city->first_line[axis + 1] - 1;
        int64_t below = 0, above = 0;
        for (int line = first; line <= last; line++) {
            below = state_of(region, line) == OPEN ? city->position[line] : below;
            region->walk[line] = llabs(city->position[line] - below);
        }
        for (int line = last; line >= first; line--) {
            above = state_of(region, line) == OPEN ? city->position[line] : above;
            region->walk[line] = least(region->walk[line], llabs(city->position[line] - above));
        }
    }
}

/* Adds height + slope * position to the gains of the lines from `first` to before `end`. */
static void add_ramp(struct region *region, int first, int end, wide height, wide slope) {
    region->steps[first][0] += height;
    region->steps[first][1] += slope;
    region->steps[end][0] -= height;
    region->steps[end][1] -= slope;
}

/* Adds max(0, price - cost of the line to the area) to the gain of each line that the area may
 * use. */
static void add_gains(struct region *region, int index, int64_t price) {
    const struct area *area = &region->city->area[index];
    wide slope = (wide)area->weight << region->shift;
    int64_t reach = ((price - 1) >> region->shift) / area->weight;
    for (int axis = 0; axis < 2; axis++)
        if (may_walk(region, index, axis)) {
            int64_t at = area->at[axis];
            add_ramp(region, line_from(region->city, axis, at - reach), area->home[axis],
                     price - slope * at, slope);
            add_ramp(region, area->home[axis], line_from(region->city, axis, at + reach + 1),
                     price + slope * at, -slope);
        }
}

/* Reads and checks the prices of an `L` record, sums them, and records their ramps in `steps`. */
static void read_prices(struct region *region, struct stream *proof) {
    const struct city *city = region->city;
    region->shift = (int)read_number(proof, MAX_SHIFT);
    int64_t cutoff = read_number(proof, COST_LIMIT);
    region->price_total = 0;
    memset(region->steps, 0, (size_t)(city->lines + 1) * sizeof *region->steps);
    for (int index = 0; index < city->areas; index++) {
        const struct area *area = &city->area[index];
        int64_t walk = area->fallback, given = read_number(proof, COST_LIMIT);
        for (int axis = 0; axis < 2; axis++)
            walk =
                may_walk(region, index, axis) ? least(walk, region->walk[area->home[axis]]) : walk;
        wide ceiling = (wide)least(area->weight * walk, cutoff) << region->shift,
             price = given ? given - 1 : ceiling;
        require(price <= ceiling, "a price is above what its area is certain to pay at most");
        region->price_total += price;
        require(region->price_total < COST_LIMIT, "the prices sum to 2^62 or more");
        if (price)
            add_gains(region, index, (int64_t)price);
    }
    for (struct constraint *constraint = region->constraints;
         constraint < region->constraints + region->constraint_count; constraint++) {
        int64_t price = read_number(proof, COST_LIMIT);
        require(!price || !has_line(region, constraint, OPEN),
                "a constraint that is met has a price");
        region->price_total += price;
        for (int axis = 0; axis < 2; axis++)
            add_ramp(region, constraint->first[axis], constraint->end[axis], price, 0);
    }
    require(region->price_total < COST_LIMIT, "the prices sum to 2^62 or more");
}

/* Returns the line's rival, or -1 if it has none. The rival is the free line on the other axis that
 * has the same area as its only possible owner. */
static int rival_of(const struct region *region, int line) {
    int owner = region->owner[line];
    if (owner < 0)
        return -1;
    int other = region->city->area[owner].home[line < region->city->first_line[1]];
    return state_of(region, other) == FREE && region->owner[other] == owner ? other : -1;
}

/* Returns the bid of this rank, where rank 0 is the largest, or 0 if there are too few bids. */
static int64_t bid_at(const struct region *region, int rank) {
    return rank < region->bid_count ? region->bids[region->bid_count - 1 - rank] : 0;
}

int64_t whole_cost(const struct region *region, wide bound) {
    return bound <= 0 ? 0 : (int64_t)((bound - 1) >> region->shift) + 1;
}

void region_bound(struct region *region, struct stream *proof) {
    const struct city *city = region->city;
    find_walks(region);
    read_prices(region, proof);
    wide height = 0, slope = 0;
    for (int line = 0; line < city->lines; line++) {
        height += region->steps[line][0];
        slope += region->steps[line][1];
        /* A gain fits in 64 bits, because it is at most the sum of the prices. */
        region->gain[line] = (int64_t)(height + slope * city->position[line]);
    }
    region->bid_count = 0;
    for (int line = 0; line < city->lines; line++) {
        int rival = rival_of(region, line);
        if (state_of(region, line) == FREE && rival < line)
            region->bids[region->bid_count++] =
                greatest(region->gain[line], rival < 0 ? 0 : region->gain[rival]);
    }
    qsort(region->bids, (size_t)region->bid_count, sizeof *region->bids, rising);
    wide bound = region->price_total;
    for (int slots = 0; slots < region->slots + region->width; slots++) {
        if (slots >= region->slots)
            region->bound[slots - region->slots] = bound;
        bound -= bid_at(region, slots);
    }
}

static wide larger(wide a, wide b) {
    return a > b ? a : b;
}

void region_fix(struct region *region, const int64_t *cutoff) {
    const struct city *city = region->city;
    /* A line is fixed only if the other choice reaches the cutoff at every K, so each threshold is
     * the strictest over the band. */
    wide most_slack = 0, open_above = 0, close_below = COST_LIMIT;
    for (int i = 0, slots = region->slots; i < region->width; i++, slots++) {
        if (!cutoff[i] || slots < 0)
            continue;
        wide slack = ((wide)(cutoff[i] - 1) << region->shift) - region->bound[i];
        wide first_out = bid_at(region, slots) + slack;
        wide last_in = (slots ? bid_at(region, slots - 1) : COST_LIMIT) - slack;
        most_slack = larger(slack, most_slack);
        open_above = larger(first_out, open_above);
        close_below = last_in < close_below ? last_in : close_below;
    }
    /* All lines are judged before any is changed, because every verdict rests on the same bids. */
    int64_t *verdict = region->walk;
    for (int line = 0; line < city->lines; line++) {
        int rival = rival_of(region, line);
        int64_t gain = region->gain[line], lead = gain - (rival < 0 ? 0 : region->gain[rival]);
        verdict[line] = gain > open_above && lead > most_slack     ? OPEN
                        : gain < close_below || -lead > most_slack ? CLOSED
                                                                   : FREE;
    }
    for (int line = 0; line < city->lines; line++)
        if (state_of(region, line) == FREE && verdict[line] != FREE)
            set(region, city->areas + line, (int)verdict[line]);
}
