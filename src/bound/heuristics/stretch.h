/* The inner loop of local search, compiled once for each instruction set. */
#ifndef BOUND_HEURISTICS_STRETCH_H
#define BOUND_HEURISTICS_STRETCH_H

#include "bound/model/problem.h"

/* The stops between two open lines, and the positions that an edit there involves. */
struct stretch {
    int first_stop, end_stop;
    int32_t before, after, closing, opening;
};

/* What the edit adds to the cost. `other` holds each stop's walk without this axis's new lines. */
typedef int64_t stretch_kernel(const struct problem *problem, const int32_t *other,
                               const struct stretch *stretch);

stretch_kernel stretch_portable, stretch_avx2, stretch_avx512;

#endif
