/* The inner loops of the search of boxes, compiled once for each instruction set. */
#ifndef BOUND_PROOF_CORNERS_H
#define BOUND_PROOF_CORNERS_H

#include "core/arith.h"

#include <stdbool.h>

enum { BOX_LINES = 3, CORNERS = 1 << BOX_LINES };

/* How an area is served throughout a box: by line j from above it at 2 j, and from below at 2 j +
 * 1; by an existing railroad; or not in one way. */
enum { SERVED_BY_FALLBACK = 2 * BOX_LINES, UNDECIDED };

struct corner_sums {
    int count;                    /* of areas */
    const int32_t *at[BOX_LINES]; /* of each, along each line's axis */
    const int32_t *fallback, *weight;
    int32_t low[BOX_LINES], high[BOX_LINES];
};

struct corner_kernel {
    /* Bit j of a corner's number says whether line j is at the high end. */
    void (*add_costs)(const struct corner_sums *sums, int64_t cost[CORNERS]);
    void (*classify)(const struct corner_sums *sums, int32_t *restrict service);
};

extern const struct corner_kernel corners_portable, corners_avx2, corners_avx512;

#endif
