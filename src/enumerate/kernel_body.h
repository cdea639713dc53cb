/* The enumeration of one task, compiled once for each instruction set.
 *
 * A leaf costs the sum over areas of min(walk cost, strip cost), where the walk covers the top and
 * middle digits and the strip the low ones. That is the shape of a matrix product, and it is
 * blocked like one: several walks against one strip, with the sums in registers. Walks with the
 * same owners go together, since an owner pays nothing and drops out of the sum.
 *
 * The sums use 16-bit costs, rounded down at a scale that suits the best cost of their K. So a leaf
 * that would improve on it always passes, and the few that pass are evaluated again in 64 bits.
 *
 * The including file defines KERNEL_NAME, the vector type `lanes`, lanes_min and
 * lanes_any_negative. */
#include "enumerate/kernel.h"

#include <string.h>

typedef int32_t pair_lanes __attribute__((vector_size(sizeof(lanes))));

enum {
    LANES = sizeof(lanes) / sizeof(int16_t),
    STRIP_VECTORS = STRIP_LANES / LANES,
    BLOCK_WALKS = 8 / STRIP_VECTORS, /* eight independent sums keep the vector ports full */
};

struct scan {
    const struct tables *tables;
    struct narrow_costs *narrow;
    uint64_t task;
    struct assignment top;
    uint64_t top_payers;
    int64_t top_cost[PADDED_AREAS];

    /* The K in hand. A narrow cost is min(cost >> shift, ceiling), so no sum overflows. */
    struct best_assignment *best;
    int shift, ceiling;

    /* The middle owners in hand. Bit i of a walk's number is the axis of owner[i]. */
    int owner[MAX_MIDDLE_DIGITS], owner_count;
    uint64_t payers; /* the areas that own no line in the top or middle digits */
};

static inline lanes load_lanes(const void *from) {
    lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline lanes broadcast_pair(int32_t pair) {
    return (lanes)((pair_lanes){0} + pair);
}

/* A narrow sum below this may be an improvement. */
static inline int64_t narrow_limit(const struct scan *scan) {
    return (scan->best->cost + (INT64_C(1) << scan->shift) - 1) >> scan->shift;
}

static inline void narrow_to_pairs(const struct scan *scan, const int64_t *restrict cost,
                                   int32_t *restrict pair) {
    int shift = scan->shift, ceiling = scan->ceiling;
    for (int area = 0; area < PADDED_AREAS; area++)
        pair[area] = (int32_t)min64(cost[area] >> shift, ceiling) * 0x10001;
}

static void choose_scale(struct scan *scan) {
    const struct tables *tables = scan->tables;
    for (scan->shift = 0; narrow_limit(scan) > scan->ceiling;)
        scan->shift++;
    narrow_to_pairs(scan, scan->top_cost, scan->narrow->top_pair);
    for (int digit = 0; digit < tables->middle_digits; digit++)
        for (int axis = 0; axis < AXES; axis++)
            narrow_to_pairs(scan, tables->line_cost[tables->low_digits + digit][axis],
                            scan->narrow->line_pair[digit][axis]);
}

static void narrow_strips(const struct scan *scan, const struct strip *strips, int count) {
    int shift = scan->shift, ceiling = scan->ceiling;
    for (int s = 0; s < count; s++)
        for (uint64_t payers = strips[s].payers & scan->top_payers; payers; payers &= payers - 1) {
            int area = __builtin_ctzll(payers);
            const int64_t *restrict cost = strips[s].cost[area];
            int16_t *restrict narrow = scan->narrow->strip[s][area];
            for (int lane = 0; lane < STRIP_LANES; lane++)
                narrow[lane] = (int16_t)min64(cost[lane] >> shift, ceiling);
        }
}

static inline int list_members(uint64_t set, int *members) {
    int count = 0;
    for (; set; set &= set - 1)
        members[count++] = __builtin_ctzll(set);
    return count;
}

/* Fills in the cost of every walk of these owners, doubling the list once for each owner. */
static inline void start_walks(struct scan *scan, uint64_t middle_owners) {
    const struct tables *tables = scan->tables;
    struct narrow_costs *narrow = scan->narrow;

    scan->owner_count = list_members(middle_owners, scan->owner);
    scan->payers = scan->top_payers & ~middle_owners;

    memcpy(narrow->walk_pair[0], narrow->top_pair, sizeof narrow->top_pair);
    for (int area = 0; area < tables->areas; area += LANES / 2)
        for (int i = 0; i < scan->owner_count; i++) {
            int digit = scan->owner[i] - tables->low_digits;
            lanes vertical = load_lanes(&narrow->line_pair[digit][0][area]);
            lanes horizontal = load_lanes(&narrow->line_pair[digit][1][area]);
            for (int walk = 0; walk < 1 << i; walk++) {
                lanes cost = load_lanes(&narrow->walk_pair[walk][area]);
                lanes first = lanes_min(cost, vertical), second = lanes_min(cost, horizontal);
                memcpy(&narrow->walk_pair[walk][area], &first, sizeof first);
                memcpy(&narrow->walk_pair[walk + (1 << i)][area], &second, sizeof second);
            }
        }
}

/* Whether any leaf of `walks` walks against one strip passes. Nearly all the time goes here. */
__attribute__((always_inline)) static inline bool any_leaf_passes(const struct scan *scan,
                                                                  int strip, uint64_t payers,
                                                                  int first_walk, int walks,
                                                                  lanes start) {
    const int32_t *walk_pair = scan->narrow->walk_pair[first_walk];
    lanes sum[BLOCK_WALKS][STRIP_VECTORS];
    for (int w = 0; w < walks; w++)
        for (int v = 0; v < STRIP_VECTORS; v++)
            sum[w][v] = start;
    for (; payers; payers &= payers - 1) {
        ptrdiff_t area = __builtin_ctzll(payers);
        const int16_t *strip_cost = scan->narrow->strip[strip][area];
        for (ptrdiff_t w = 0; w < walks; w++) {
            lanes walk_cost = broadcast_pair(walk_pair[w * PADDED_AREAS + area]);
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
                sum[w][v] += lanes_min(walk_cost, load_lanes(strip_cost + v * LANES));
        }
    }
    lanes signs = {0};
    for (int w = 0; w < walks; w++)
        for (int v = 0; v < STRIP_VECTORS; v++)
            signs |= sum[w][v];
    return lanes_any_negative(signs);
}

/* Vectorised too, which bounds the slowdown when costs are too close for 16 bits to tell apart. */
__attribute__((noinline)) static void recheck(const struct scan *scan, const struct strip *strip,
                                              int walk) {
    int64_t total[STRIP_LANES] = {0};
    for (uint64_t payers = scan->payers & strip->payers; payers; payers &= payers - 1) {
        int area = __builtin_ctzll(payers);
        int64_t walk_cost = scan->top_cost[area];
        for (int bit = 0; bit < scan->owner_count; bit++)
            walk_cost =
                min64(walk_cost, scan->tables->line_cost[scan->owner[bit]][walk >> bit & 1][area]);
        for (int lane = 0; lane < STRIP_LANES; lane++)
            total[lane] += min64(walk_cost, strip->cost[area][lane]);
    }
    int64_t least = INT64_MAX;
    for (int lane = 0; lane < STRIP_LANES; lane++)
        least = min64(least, total[lane]);
    if (least >= scan->best->cost)
        return;
    int lane = 0;
    while (total[lane] != least)
        lane++;
    struct assignment found = strip->assignment[lane];
    for (int axis = 0; axis < AXES; axis++)
        found.owners[axis] |= scan->top.owners[axis];
    for (int bit = 0; bit < scan->owner_count; bit++)
        found.owners[walk >> bit & 1] |= UINT64_C(1) << scan->owner[bit];
    *scan->best = (struct best_assignment){least, scan->task, found};
}

/* Sums start at minus the limit, so a leaf passes if its sum ends negative. */
static inline lanes starting_sum(const struct scan *scan) {
    return (lanes){0} - (int16_t)narrow_limit(scan);
}

static inline void scan_walks(const struct scan *scan, const struct strip *strips, int count) {
    int walks = 1 << scan->owner_count;
    lanes start = starting_sum(scan);
    for (int s = 0; s < count; s++)
        for (int first = 0; first < walks; first += BLOCK_WALKS) {
            uint64_t payers = scan->payers & strips[s].payers;
            if (walks >= BLOCK_WALKS &&
                !any_leaf_passes(scan, s, payers, first, BLOCK_WALKS, start))
                continue;
            for (int walk = first; walk < min_int(walks, first + BLOCK_WALKS); walk++)
                if (any_leaf_passes(scan, s, payers, walk, 1, start)) {
                    recheck(scan, &strips[s], walk);
                    start = starting_sum(scan);
                }
        }
}

/* The next larger set with as many members. */
static inline uint64_t next_set(uint64_t set) {
    if (!set)
        return UINT64_MAX;
    uint64_t carried = set + (set & -set);
    return carried | (set ^ carried) >> (__builtin_ctzll(set) + 2);
}

static void scan_group(struct scan *scan, int low_lines, int middle_lines) {
    const struct tables *tables = scan->tables;
    const struct strip *strips = &tables->strips[tables->group_start[low_lines]];
    int count = tables->group_start[low_lines + 1] - tables->group_start[low_lines];
    narrow_strips(scan, strips, count);
    for (uint64_t set = (UINT64_C(1) << middle_lines) - 1; !(set >> tables->middle_digits);
         set = next_set(set)) {
        start_walks(scan, set << tables->low_digits);
        scan_walks(scan, strips, count);
    }
}

void KERNEL_NAME(const struct tables *tables, uint64_t task, struct tally *tally,
                 struct narrow_costs *narrow) {
    int low = tables->low_digits, middle = tables->middle_digits;
    struct scan scan = {.tables = tables,
                        .narrow = narrow,
                        .task = task,
                        .top = assignment_of(task, low + middle, tables->top_digits),
                        .ceiling = INT16_MAX / tables->areas};
    scan.top_payers = assignment_payers(tables, scan.top);
    assignment_costs(tables, scan.top, scan.top_cost);
    for (int lines = 0; lines <= low + middle; lines++) {
        scan.best = &tally->best[assignment_lines(scan.top) + lines];
        choose_scale(&scan);
        for (int in_low = max_int(0, lines - middle); in_low <= min_int(low, lines); in_low++)
            scan_group(&scan, in_low, lines - in_low);
    }
    tally->tasks++;
}
