/* The inner loop of local search, compiled once for each instruction set. */
#ifndef BOUND_HEURISTICS_SEGMENT_H
#define BOUND_HEURISTICS_SEGMENT_H

#include "bound/model/problem.h"

/* The members between two open lines, and the positions that an edit there involves. */
struct segment {
    int first_member, end_member;
    int32_t before, after, closing, opening;
};

/* What the edit adds to the cost. `other` holds each member's walk without this axis's new lines.
 */
typedef int64_t segment_kernel(const struct problem *problem, const int32_t *other,
                               const struct segment *segment);

segment_kernel segment_portable, segment_avx2, segment_avx512;

#endif
