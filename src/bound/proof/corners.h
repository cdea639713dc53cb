/* These are the inner loops of the search over boxes, and boxes.h defines box, window and signed
 * distance. corners_body.h holds the code, which is compiled once for each instruction set. */
#ifndef BOUND_PROOF_CORNERS_H
#define BOUND_PROOF_CORNERS_H

#include "core/arith.h"

#include <stdbool.h>

enum { BOX_LINES = 3, CORNERS = 1 << BOX_LINES };

/* A service code says how an area is served throughout a box. It is 2 * j if line j serves the area
 * and lies above it, and 2 * j + 1 if line j lies below it. The next code stands for an existing
 * railroad, and the last for an area with no single answer. The order matters, since code / 2 and
 * code % 2 are used as the line and the sign. */
enum { SERVED_BY_FALLBACK = 2 * BOX_LINES, UNDECIDED };

/* This is the kernels' input: a list of areas and the windows of a box. */
struct corner_sums {
    int count;                    /* the number of areas */
    const int32_t *at[BOX_LINES]; /* for each line: the areas' coordinates on that line's axis */
    const int32_t *fallback, *weight;
    int32_t low[BOX_LINES], high[BOX_LINES]; /* the positions of the ends of each line's window */
};

struct corner_kernel {
    /* Adds to cost[c] what the areas pay at corner c, by signed distances. Bit j of c is set if
     * line j is at the high end of its window. */
    void (*add_costs)(const struct corner_sums *sums, int64_t cost[CORNERS]);
    /* Writes each area's service code to `service`. */
    void (*classify)(const struct corner_sums *sums, int32_t *restrict service);
};

extern const struct corner_kernel corners_portable, corners_avx2, corners_avx512;

#endif
