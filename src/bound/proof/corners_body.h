/* This file implements the kernels of corners.h in plain C, and the compiler vectorises their loops
 * over areas. The including file defines KERNEL_NAME, and is built with the flags of one
 * instruction set. */
#include "bound/proof/corners.h"

/* Returns whether the area lies at or below the middle of the line's window. */
static inline bool is_below(const struct corner_sums *s, int line, int area) {
    return s->at[line][area] <= s->low[line] + (s->high[line] - s->low[line]) / 2;
}

/* Returns the area's signed distance to the line when the line is at position `to`. It is negative
 * if the line has passed the area, coming from the middle of its window. */
static inline int32_t signed_walk(const struct corner_sums *s, int line, int area, int32_t to) {
    int32_t rise = to - s->at[line][area];
    return is_below(s, line, area) ? rise : -rise;
}

static void add_costs(const struct corner_sums *sums, int64_t cost[CORNERS]) {
    const struct corner_sums s = *sums;
    int64_t total[CORNERS] = {0};
    for (int area = 0; area < s.count; area++) {
#pragma GCC unroll 8
        for (int corner = 0; corner < CORNERS; corner++) {
            int32_t walk = s.fallback[area];
#pragma GCC unroll 3
            for (int line = 0; line < BOX_LINES; line++)
                walk = min_int(walk, signed_walk(&s, line, area,
                                                 corner >> line & 1 ? s.high[line] : s.low[line]));
            total[corner] += (int64_t)s.weight[area] * walk;
        }
    }
    for (int corner = 0; corner < CORNERS; corner++)
        cost[corner] += total[corner];
}

/* Each area's candidate is the line or existing railroad whose greatest distance within the box is
 * least. The area is decided if no other line can come nearer than that distance, and the candidate
 * cannot pass the area. */
static void classify(const struct corner_sums *sums, int32_t *restrict service) {
    const struct corner_sums s = *sums;
    for (int area = 0; area < s.count; area++) {
        int32_t nearest[BOX_LINES], best = s.fallback[area], by = SERVED_BY_FALLBACK, undecided = 0;
#pragma GCC unroll 3
        for (int line = 0; line < BOX_LINES; line++) {
            int32_t to_low = signed_walk(&s, line, area, s.low[line]),
                    to_high = signed_walk(&s, line, area, s.high[line]);
            nearest[line] = min_int(to_low, to_high);
            by = max_int(to_low, to_high) < best ? 2 * line + !is_below(&s, line, area) : by;
            best = min_int(best, max_int(to_low, to_high));
        }
#pragma GCC unroll 3
        for (int line = 0; line < BOX_LINES; line++)
            undecided |= nearest[line] < (by >> 1 == line ? 0 : best);
        service[area] = undecided ? UNDECIDED : by;
    }
}

const struct corner_kernel KERNEL_NAME = {add_costs, classify};
