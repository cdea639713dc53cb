/* Evaluates the assignments of one task. This file is compiled once for each instruction set.
 * tables.h defines leaf, walk, strip, owner and payer.
 *
 * A leaf pairs a walk (the top and middle digits) with one lane of a strip (the low digits). Its
 * cost is the sum over areas of min(cost under the walk, cost under the lane). That has the shape
 * of a matrix product, and it is blocked like one: several walks against one strip, with the sums
 * in registers. Walks with the same owners go together, since an owner pays nothing and drops out
 * of the sum. An area that pays the same on all of those walks, or on every walk of a block, is
 * added once for all of them.
 *
 * The sums use the 8-bit narrow costs of filter.h, and a sum that saturates rejects its leaf. A
 * leaf that would improve on the best cost of its K always passes this filter. The few leaves that
 * pass are evaluated again in 64 bits.
 *
 * The including file defines KERNEL_NAME, the vector type `lanes`, how many SUMS its registers
 * hold, lanes_min, lanes_add_saturating and lanes_all_saturated. */
#include "enumerate/kernel.h"

#include <string.h>

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

typedef uint32_t quad_lanes __attribute__((vector_size(sizeof(lanes))));

enum {
    LANES = sizeof(lanes),
    STRIP_VECTORS = STRIP_LANES / LANES,
    BLOCK_WALKS = SUMS / STRIP_VECTORS,
    /* So many blocks are started together, which saves passes over the payers. */
    BLOCKS = 4,
};

/* The state of one task. */
struct scan {
    const struct tables *tables;
    struct tally *tally;
    uint32_t (*walk_quad)[WALK_ROW]; /* each varying area's narrow cost on each walk */
    uint64_t turn, part;
    struct assignment top;
    uint64_t top_payers;
    int64_t top_cost[PADDED_AREAS];

    /* The current K. */
    struct best_assignment *best;
    struct filter *filter;
    uint32_t top_quad[PADDED_AREAS];
    uint64_t reached[MAX_MIDDLE_DIGITS]; /* the areas whose narrow cost a digit can lower */

    /* The current set of middle owners. Each owner has two lines to choose from, so the set gives
     * 2^owner_count walks. Bit i of a walk's number is the axis of owner[i]. */
    int owner[MAX_MIDDLE_DIGITS], owner_count;
    uint64_t payers;  /* the areas that own no line in the top or middle digits */
    uint64_t varying; /* the payers whose narrow cost some middle owner can lower */
    int64_t floor;    /* the total floor of the payers in the top and middle digits */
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

/* Makes `k` the current K, and narrows the costs of the top and middle digits at its scale. */
static void start_k(struct scan *scan, int k, struct filters *filters) {
    const struct tables *tables = scan->tables;
    scan->best = &scan->tally->best[k];
    scan->filter = &filters->of_k[k];
    if (filter_rescale(scan->filter, scan->best->cost - tables->floor_of_k[k]))
        for (int digit = 0; digit < tables->digits.middle; digit++)
            for (int axis = 0; axis < AXES; axis++)
                narrow_to_quads(scan, tables->line_cost[tables->digits.low + digit][axis],
                                scan->filter->line_quad[digit][axis]);
    narrow_to_quads(scan, scan->top_cost, scan->top_quad);
    for (int digit = 0; digit < tables->digits.middle; digit++) {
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

/* Returns the areas whose narrow cost may differ among the first `walks` walks. */
static inline uint64_t reach_of_owners(const struct scan *scan, int walks) {
    uint64_t reached = 0;
    for (int i = 0; 1 << i < walks; i++)
        reached |= scan->reached[scan->owner[i] - scan->tables->digits.low];
    return reached;
}

static inline void double_walks(uint32_t *restrict first, uint32_t *restrict second, int walks,
                                uint32_t vertical, uint32_t horizontal) {
    for (int walk = 0; walk < walks; walk++) {
        second[walk] = first[walk] < horizontal ? first[walk] : horizontal;
        first[walk] = first[walk] < vertical ? first[walk] : vertical;
    }
}

/* Fills in what the varying areas pay on each walk, doubling the list once for each owner. */
static inline void start_walks(struct scan *scan, uint64_t middle_owners) {
    const struct tables *tables = scan->tables;
    int owners = scan->owner_count = list_members(middle_owners, scan->owner);
    scan->payers = scan->top_payers & ~middle_owners;
    scan->floor = total_floor(tables, scan->payers >> tables->digits.low << tables->digits.low);
    scan->varying = scan->payers & reach_of_owners(scan, 1 << owners);
    for (uint64_t varying = scan->varying; varying; varying &= varying - 1) {
        int area = __builtin_ctzll(varying);
        uint32_t *cost = scan->walk_quad[area];
        cost[0] = scan->top_quad[area];
        for (int i = 0; i < owners; i++) {
            int digit = scan->owner[i] - tables->digits.low;
            uint32_t vertical = scan->filter->line_quad[digit][0][area],
                     horizontal = scan->filter->line_quad[digit][1][area];
            double_walks(cost, cost + (1 << i), 1 << i, vertical, horizontal);
        }
    }
}

/* One strip, prepared for summing against the current walks. */
struct pairing {
    const uint8_t *strip_cost;
    /* The payers whose cost changes only from block to block, and those whose cost changes within a
     * block. */
    uint64_t by_block, by_walk;
    /* The first value of every sum. It includes the payers whose cost is the same on all the walks.
     * It also includes an offset, so that a sum stays below SATURATED only if its leaf may beat the
     * best cost. */
    lanes start[STRIP_VECTORS];
};

ALWAYS_INLINE void add_payer(lanes sum[STRIP_VECTORS], uint32_t walk_quad,
                             const uint8_t *strip_cost) {
    for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
        sum[v] = lanes_add_saturating(
            sum[v], lanes_min(broadcast(walk_quad), load_lanes(strip_cost + v * LANES)));
}

ALWAYS_INLINE struct pairing pair_with(const struct scan *scan, int s, uint64_t by_walk) {
    const struct strip *strip = &scan->tables->strips[s];
    int64_t room = scan->best->cost - 1 - scan->floor - strip->least_floor;
    uint32_t start = SATURATED - (room >= 0) - narrow(scan->filter->scale, room);
    uint64_t varying = strip->payers & scan->varying;
    struct pairing pairing = {
        scan->filter->strip[s * scan->tables->areas], varying & ~by_walk, varying & by_walk, {{0}}};
    for (int v = 0; v < STRIP_VECTORS; v++)
        pairing.start[v] = broadcast(start * 0x01010101U);
    for (uint64_t steady = scan->payers & strip->payers & ~varying; steady; steady &= steady - 1) {
        size_t area = (unsigned)__builtin_ctzll(steady);
        add_payer(pairing.start, scan->top_quad[area], pairing.strip_cost + area * STRIP_LANES);
    }
    return pairing;
}

/* Computes the sums of `count` walks, which begin at walk `first` and are `stride` apart. Each sum
 * is `start` plus what the payers pay on that walk. */
ALWAYS_INLINE void sum_walks(const struct scan *scan, const uint8_t *strip_cost, uint64_t payers,
                             ptrdiff_t first, ptrdiff_t stride, int count,
                             const lanes start[STRIP_VECTORS], lanes sum[][STRIP_VECTORS]) {
    for (int w = 0; w < count; w++)
        for (int v = 0; v < STRIP_VECTORS; v++)
            sum[w][v] = start[v];
    for (; payers; payers &= payers - 1) {
        size_t area = (unsigned)__builtin_ctzll(payers);
        const uint32_t *walk_quad = &scan->walk_quad[area][first];
        for (ptrdiff_t w = 0; w < count; w++)
            add_payer(sum[w], walk_quad[w * stride], strip_cost + area * STRIP_LANES);
    }
}

/* Sums `blocks` blocks of `walks` walks each against the strip, and returns the bitwise AND of all
 * the sums. The result is saturated in every lane only if the filter rejects every leaf. Nearly all
 * the running time is spent here. */
ALWAYS_INLINE lanes sum_blocks(const struct scan *scan, const struct pairing *pairing,
                               ptrdiff_t first, int blocks, int walks) {
    lanes shared[BLOCKS][STRIP_VECTORS], sum[BLOCK_WALKS][STRIP_VECTORS], common = ~(lanes){0};
    sum_walks(scan, pairing->strip_cost, pairing->by_block, first, walks, blocks, pairing->start,
              shared);
    for (ptrdiff_t block = 0; block < blocks; block++) {
        sum_walks(scan, pairing->strip_cost, pairing->by_walk, first + block * walks, 1, walks,
                  shared[block], sum);
        for (int w = 0; w < walks; w++)
            for (int v = 0; v < STRIP_VECTORS; v++)
                common &= sum[w][v];
    }
    return common;
}

/* Evaluates one walk against a strip in 64 bits, and records the cheapest leaf if it beats the
 * best. These loops vectorise too, which limits the slowdown when costs are too close for 8 bits to
 * tell apart. */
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

/* Finds which of the walks passed the filter, and evaluates those exactly. */
__attribute__((noinline)) static void recheck_walks(const struct scan *scan, int s, int first,
                                                    int walks) {
    struct pairing pairing = pair_with(scan, s, 0);
    for (int walk = first; walk < first + walks; walk++)
        if (!lanes_all_saturated(sum_blocks(scan, &pairing, walk, 1, 1))) {
            recheck(scan, &scan->tables->strips[s], walk);
            pairing = pair_with(scan, s, 0);
        }
}

ALWAYS_INLINE void scan_in_blocks(const struct scan *scan, int first_strip, int end_strip,
                                  int blocks, int block) {
    int walks = 1 << scan->owner_count;
    uint64_t by_walk = reach_of_owners(scan, block);
    for (int s = first_strip; s < end_strip; s++) {
        struct pairing pairing = pair_with(scan, s, by_walk);
        for (int first = 0; first < walks; first += blocks * block)
            if (__builtin_expect(
                    !lanes_all_saturated(sum_blocks(scan, &pairing, first, blocks, block)), 0))
                recheck_walks(scan, s, first, blocks * block);
    }
}

/* Scans the current walks against a range of strips. Each call below has constant block sizes and
 * is compiled separately, so that its sums stay in registers. */
static void scan_walks(const struct scan *scan, int first_strip, int end_strip) {
    int walks = 1 << scan->owner_count;
    if (walks >= BLOCKS * BLOCK_WALKS)
        scan_in_blocks(scan, first_strip, end_strip, BLOCKS, BLOCK_WALKS);
    else if (walks >= 2 * BLOCK_WALKS)
        scan_in_blocks(scan, first_strip, end_strip, 2, BLOCK_WALKS);
    else if (walks >= BLOCK_WALKS)
        scan_in_blocks(scan, first_strip, end_strip, 1, BLOCK_WALKS);
    else if (walks >= 8)
        scan_in_blocks(scan, first_strip, end_strip, 1, min_int(8, BLOCK_WALKS));
    else if (walks >= 4)
        scan_in_blocks(scan, first_strip, end_strip, 1, min_int(4, BLOCK_WALKS));
    else
        scan_in_blocks(scan, first_strip, end_strip, 1, 1);
}

/* Scans the task's leaves that have `low_lines` lines in the low digits and `middle_lines` in the
 * middle digits. */
static void scan_group(struct scan *scan, int low_lines, int middle_lines) {
    const struct tables *tables = scan->tables;
    int first = tables->group_start[low_lines], end = tables->group_start[low_lines + 1];
    if (!(scan->filter->groups_ready >> low_lines & 1))
        narrow_strips(scan, first, end);
    scan->filter->groups_ready |= 1U << low_lines;
    const uint16_t *start = &tables->owner_sets_start[scan->part][middle_lines];
    for (int set = start[0]; set < start[1]; set++) {
        start_walks(scan, (uint64_t)tables->owner_sets[set] << tables->digits.low);
        scan_walks(scan, first, end);
    }
}

void KERNEL_NAME(const struct tables *tables, uint64_t turn, struct tally *tally,
                 struct filters *filters) {
    int low = tables->digits.low, middle = tables->digits.middle;
    uint64_t task = task_at_turn(tables, turn), parts = power_of_3(tables->digits.split);
    struct scan scan = {.tables = tables,
                        .tally = tally,
                        .walk_quad = filters->walk_quad,
                        .turn = turn,
                        .part = task % parts,
                        .top = assignment_of(task / parts, low + middle, tables->digits.top)};
    scan.top_payers = assignment_payers(tables, scan.top);
    assignment_costs(tables, scan.top, scan.top_cost);
    for (int lines = 0; lines <= low + middle; lines++) {
        start_k(&scan, assignment_lines(scan.top) + lines, filters);
        for (int in_low = max_int(0, lines - middle); in_low <= min_int(low, lines); in_low++)
            scan_group(&scan, in_low, lines - in_low);
    }
    tally->tasks++;
}
