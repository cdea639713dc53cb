/* This module computes the Lagrangian bound of a loaded relaxation in exact integers, and fixes the
 * lines that the bound decides. The prices may come from anywhere, since any prices give a valid
 * bound. relaxation.h gives the formula and defines price, gain, bid, row and column.
 *
 * Along an axis, an area adds max(0, price - weight * |position - at|) to the gain of the line at
 * each position. That function is a tent, with a rising piece and a falling piece. Each piece is
 * recorded as a step in height and slope where it starts and ends, so one sweep over the steps
 * gives every gain. The unsigned steps may wrap around, but each gain fits in 62 bits and so comes
 * out exact. */
#ifndef BOUND_PROOF_CERTIFY_H
#define BOUND_PROOF_CERTIFY_H

#include "bound/model/job.h"
#include "bound/proof/relaxation.h"

/* Adds a tent to `steps`, which holds a change of height and of slope for each line. The tent rises
 * over the lines from `first` to before `peak`, and falls from `peak` to before `end`. Its top is
 * `height`, at the position `at`. */
static inline void tent_add(uint64_t (*steps)[2], int first, int peak, int end, int64_t at,
                            uint64_t height, uint64_t slope) {
    uint64_t offset = slope * (uint64_t)at;
    steps[first][0] += height - offset;
    steps[first][1] += slope;
    steps[peak][0] += 2 * offset;
    steps[peak][1] -= 2 * slope;
    steps[end][0] -= height + offset;
    steps[end][1] += slope;
}

/* This is the running sum of the steps, which starts at 0. The height is taken at position 0. */
struct tent_sum {
    uint64_t height, slope;
};

/* Adds the next line's step to `sum`, and returns the gain of that line, which is at `position`. */
static inline int64_t tent_sum_at(struct tent_sum *sum, const uint64_t step[2], int32_t position) {
    sum->height += step[0];
    sum->slope += step[1];
    return (int64_t)(sum->height + sum->slope * (uint64_t)position);
}

/* Evaluates the relaxation at its current prices, after clamping them to their limits. Sets its
 * gains, reaches and thresholds, and the fixed-point bound of each live K. */
void certify_bound(struct relaxation *r);

/* Calls certify_bound, and then stores the prices, the bounds and any evidence in `node`, which
 * must be the node that was loaded. The node's whole bounds never fall. */
void certify_node(struct relaxation *r, struct node *node);

/* Returns a fixed-point bound rounded up to a whole cost, and at least 0. */
static inline int64_t whole_cost(const struct relaxation *r, int64_t bound) {
    return bound <= 0 ? 0 : ((bound - 1) >> r->shift) + 1;
}

/* Applies reduced-cost fixing, after certify_bound. Opens or closes each free line of the node
 * whose other state allows no plan below the cutoff, at any K of the band. */
void certify_lines(const struct relaxation *r, const int64_t *cutoff, struct node *node);

/* Bounds every K by the current prices, after certify_bound at a root, and puts the bounds in
 * job->report.curve. Does nothing if the node has anything decided, or if the report already has
 * prices that are as good at the job's own K. */
void certify_every_k(struct relaxation *r, struct job *job);

/* Raises the bound of the root's K in `minima` to min(root's bound, cutoff). That is valid because
 * fixing has removed from the root only plans that cannot beat the cutoff. */
void certify_root(const struct problem *problem, const struct node *root, struct minima *minima);

#endif
