/* The enumeration of one task, compiled once for each instruction set.
 *
 * A leaf costs the sum over areas of min(walk cost, strip cost), where the walk covers the top and
 * middle digits and the strip the low ones. That is the shape of a matrix product, and it is
 * blocked like one: several walks against one strip, with the sums in registers. Walks with the
 * same owners go together, since an owner pays nothing and drops out of the sum. An area that pays
 * the same on every walk of a block is added once for all of them.
 *
 * The sums use the narrow costs of filter.h. A leaf that would improve on the best cost of its K
 * always passes, and the few that pass are evaluated again in 64 bits.
 *
 * The including file defines KERNEL_NAME, the vector type `lanes`, how many SUMS its registers
 * hold, lanes_min, lanes_add_saturating and lanes_all_saturated. */
#include "enumerate/kernel.h"

#include <string.h>

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

typedef uint32_t quad_lanes __attribute__((vector_size(sizeof(lanes))));

enum {
    LANES = sizeof(lanes),
    QUADS = LANES / sizeof(uint32_t),
    STRIP_VECTORS = STRIP_LANES / LANES,
    BLOCK_WALKS = SUMS / STRIP_VECTORS,
};

struct scan {
    const struct tables *tables;
    struct tally *tally;
    uint32_t (*walk_quad)[PADDED_AREAS];
    uint64_t turn;
    struct assignment top;
    uint64_t top_payers;
    int64_t top_cost[PADDED_AREAS];

    /* The K in hand. */
    struct best_assignment *best;
    struct filter *filter;
    uint32_t top_quad[PADDED_AREAS];
    uint64_t reached[MAX_MIDDLE_DIGITS]; /* the areas whose narrow cost a digit can lower */

    /* The middle owners in hand. Bit i of a walk's number is the axis of owner[i]. */
    int owner[MAX_MIDDLE_DIGITS], owner_count;
    uint64_t payers; /* the areas that own no line in the top or middle digits */
    int64_t floor;   /* of those among them that are not low */
};

static inline lanes load_lanes(const void *from) {
    lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline lanes broadcast(uint32_t quad) {
    return (lanes)((quad_lanes){0} + quad);
}

static inline void narrow_to_quads(const struct scan *scan, const int64_t *restrict cost,
                                   uint32_t *restrict quad) {
    struct scale scale = scan->filter->scale;
    const int64_t *floor = scan->tables->floor;
    for (int area = 0; area < PADDED_AREAS; area++)
        quad[area] = narrow(scale, cost[area] - floor[area]) * 0x01010101U;
}

static void start_k(struct scan *scan, int k, struct filters *filters) {
    const struct tables *tables = scan->tables;
    scan->best = &scan->tally->best[k];
    scan->filter = &filters->of_k[k];
    if (filter_rescale(scan->filter, scan->best->cost - tables->floor_of_k[k]))
        for (int digit = 0; digit < tables->middle_digits; digit++)
            for (int axis = 0; axis < AXES; axis++)
                narrow_to_quads(scan, tables->line_cost[tables->low_digits + digit][axis],
                                scan->filter->line_quad[digit][axis]);
    narrow_to_quads(scan, scan->top_cost, scan->top_quad);
    for (int digit = 0; digit < tables->middle_digits; digit++) {
        const uint32_t *vertical = scan->filter->line_quad[digit][0],
                       *horizontal = scan->filter->line_quad[digit][1];
        uint64_t reached = 0;
        for (int area = 0; area < tables->areas; area++)
            reached |= (uint64_t)((vertical[area] < scan->top_quad[area]) |
                                  (horizontal[area] < scan->top_quad[area]))
                       << area;
        scan->reached[digit] = reached;
    }
}

static void narrow_strips(const struct scan *scan, int first, int end) {
    const struct tables *tables = scan->tables;
    struct scale scale = scan->filter->scale;
    for (int s = first; s < end; s++)
        for (uint64_t payers = tables->strips[s].payers; payers; payers &= payers - 1) {
            int area = __builtin_ctzll(payers);
            const int64_t *restrict cost = tables->strips[s].cost[area],
                                    floor = tables->floor[area];
            uint8_t *restrict narrowed = scan->filter->strip[s * tables->areas + area];
            for (int lane = 0; lane < STRIP_LANES; lane++)
                narrowed[lane] = (uint8_t)narrow(scale, cost[lane] - floor);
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
    uint32_t(*walk_quad)[PADDED_AREAS] = scan->walk_quad;
    int owners = scan->owner_count = list_members(middle_owners, scan->owner);
    scan->payers = scan->top_payers & ~middle_owners;
    scan->floor = total_floor(tables, scan->payers >> tables->low_digits << tables->low_digits);
    for (int area = 0; area < tables->areas; area += QUADS) {
        memcpy(&walk_quad[0][area], &scan->top_quad[area], sizeof(lanes));
        for (int i = 0; i < owners; i++) {
            int digit = scan->owner[i] - tables->low_digits;
            lanes vertical = load_lanes(&scan->filter->line_quad[digit][0][area]);
            lanes horizontal = load_lanes(&scan->filter->line_quad[digit][1][area]);
            for (int walk = 0; walk < 1 << i; walk++) {
                lanes cost = load_lanes(&walk_quad[walk][area]);
                lanes first = lanes_min(cost, vertical), second = lanes_min(cost, horizontal);
                memcpy(&walk_quad[walk][area], &first, sizeof first);
                memcpy(&walk_quad[walk + (1 << i)][area], &second, sizeof second);
            }
        }
    }
}

/* One strip against the walks in hand. */
struct pairing {
    const uint8_t *strip_cost;
    uint64_t payers, steady; /* the second pay the same on every walk of a block */
    lanes start; /* so high that a sum stays below SATURATED only if its leaf may be better */
};

ALWAYS_INLINE struct pairing pair_with(const struct scan *scan, int s, uint64_t varying) {
    const struct strip *strip = &scan->tables->strips[s];
    int64_t room = scan->best->cost - 1 - scan->floor - strip->least_floor;
    uint32_t start = SATURATED - (room >= 0) - narrow(scan->filter->scale, room);
    return (struct pairing){
        scan->filter->strip[s * scan->tables->areas], scan->payers & strip->payers & varying,
        scan->payers & strip->payers & ~varying, broadcast(start * 0x01010101U)};
}

ALWAYS_INLINE lanes add_payer(lanes sum, lanes walk_cost, const uint8_t *strip_cost) {
    return lanes_add_saturating(sum, lanes_min(walk_cost, load_lanes(strip_cost)));
}

/* Nearly all the time goes here. */
ALWAYS_INLINE bool any_leaf_passes(struct pairing pairing, const uint32_t *walk_quad, int walks) {
    lanes shared[STRIP_VECTORS], sum[BLOCK_WALKS][STRIP_VECTORS];
    for (int v = 0; v < STRIP_VECTORS; v++)
        shared[v] = pairing.start;
    for (uint64_t steady = pairing.steady; steady; steady &= steady - 1) {
        ptrdiff_t area = __builtin_ctzll(steady);
        for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
            shared[v] = add_payer(shared[v], broadcast(walk_quad[area]),
                                  pairing.strip_cost + area * STRIP_LANES + v * LANES);
    }
    for (int w = 0; w < walks; w++)
        for (int v = 0; v < STRIP_VECTORS; v++)
            sum[w][v] = shared[v];
    for (uint64_t payers = pairing.payers; payers; payers &= payers - 1) {
        ptrdiff_t area = __builtin_ctzll(payers);
        const uint8_t *strip_cost = pairing.strip_cost + area * STRIP_LANES;
        for (ptrdiff_t w = 0; w < walks; w++) {
            lanes walk_cost = broadcast(walk_quad[w * PADDED_AREAS + area]);
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
                sum[w][v] = add_payer(sum[w][v], walk_cost, strip_cost + v * LANES);
        }
    }
    lanes common = ~(lanes){0};
    for (int w = 0; w < walks; w++)
        for (int v = 0; v < STRIP_VECTORS; v++)
            common &= sum[w][v];
    return !lanes_all_saturated(common);
}

/* Vectorised too, which bounds the slowdown when costs are too close for 8 bits to tell apart. */
static void recheck(const struct scan *scan, const struct strip *strip, int walk) {
    int64_t total[STRIP_LANES] = {0};
    scan->tally->rechecks++;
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
    *scan->best = (struct best_assignment){least, scan->turn, found};
}

__attribute__((noinline)) static void recheck_block(const struct scan *scan, int s, int first,
                                                    int walks) {
    for (int walk = first; walk < first + walks; walk++)
        if (any_leaf_passes(pair_with(scan, s, 0), scan->walk_quad[walk], 1))
            recheck(scan, &scan->tables->strips[s], walk);
}

ALWAYS_INLINE void scan_in_blocks(const struct scan *scan, int first_strip, int end_strip,
                                  int block) {
    int walks = 1 << scan->owner_count;
    uint64_t varying = 0;
    for (int i = 0; 1 << i < block; i++)
        varying |= scan->reached[scan->owner[i] - scan->tables->low_digits];
    for (int s = first_strip; s < end_strip; s++) {
        struct pairing pairing = pair_with(scan, s, varying);
        for (int first = 0; first < walks; first += block)
            if (__builtin_expect(any_leaf_passes(pairing, scan->walk_quad[first], block), 0))
                recheck_block(scan, s, first, block);
    }
}

/* Each size of block is compiled apart, so that its sums stay in registers. */
static void scan_walks(const struct scan *scan, int first_strip, int end_strip) {
    int walks = 1 << scan->owner_count;
    if (walks >= BLOCK_WALKS)
        scan_in_blocks(scan, first_strip, end_strip, BLOCK_WALKS);
    else if (walks >= 8)
        scan_in_blocks(scan, first_strip, end_strip, min_int(8, BLOCK_WALKS));
    else if (walks >= 4)
        scan_in_blocks(scan, first_strip, end_strip, min_int(4, BLOCK_WALKS));
    else
        scan_in_blocks(scan, first_strip, end_strip, 1);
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
    int first = tables->group_start[low_lines], end = tables->group_start[low_lines + 1];
    if (!(scan->filter->groups_ready >> low_lines & 1))
        narrow_strips(scan, first, end);
    scan->filter->groups_ready |= 1U << low_lines;
    for (uint64_t set = (UINT64_C(1) << middle_lines) - 1; !(set >> tables->middle_digits);
         set = next_set(set)) {
        start_walks(scan, set << tables->low_digits);
        scan_walks(scan, first, end);
    }
}

void KERNEL_NAME(const struct tables *tables, uint64_t turn, struct tally *tally,
                 struct filters *filters) {
    int low = tables->low_digits, middle = tables->middle_digits;
    struct scan scan = {
        .tables = tables,
        .tally = tally,
        .walk_quad = filters->walk_quad,
        .turn = turn,
        .top = assignment_of(task_at_turn(tables, turn), low + middle, tables->top_digits)};
    scan.top_payers = assignment_payers(tables, scan.top);
    assignment_costs(tables, scan.top, scan.top_cost);
    for (int lines = 0; lines <= low + middle; lines++) {
        start_k(&scan, assignment_lines(scan.top) + lines, filters);
        for (int in_low = max_int(0, lines - middle); in_low <= min_int(low, lines); in_low++)
            scan_group(&scan, in_low, lines - in_low);
    }
    tally->tasks++;
}
