/* The Lagrangian bound in integers, and the lines that it fixes. */
#ifndef BOUND_PROOF_CERTIFY_H
#define BOUND_PROOF_CERTIFY_H

#include "bound/model/job.h"
#include "bound/proof/relaxation.h"

/* An area adds a tent to the gains along an axis: a rising piece, then a falling one. Each piece is
 * recorded as a step in height and slope where it starts and ends, and one sweep sums them all. The
 * steps may wrap around, but each gain fits in 62 bits and so comes out exact.
 *
 * It rises from `first` to before `peak`, falls from there to before `end`, and tops out at `at`.
 */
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

struct tent_sum {
    uint64_t height, slope;
};

/* Takes the next step, and gives the gain at its position. */
static inline int64_t tent_sum_at(struct tent_sum *sum, const uint64_t step[2], int32_t position) {
    sum->height += step[0];
    sum->slope += step[1];
    return (int64_t)(sum->height + sum->slope * (uint64_t)position);
}

/* Finds the gains, and the bound of each live K in fixed point. Any prices will do: it first brings
 * them within their limits. */
void certify_bound(struct relaxation *r);

/* The same, and the loaded node keeps the prices and the bounds. */
void certify_node(struct relaxation *r, struct node *node);

/* The least whole cost that a fixed-point bound allows. */
static inline int64_t whole_cost(const struct relaxation *r, int64_t bound) {
    return bound <= 0 ? 0 : ((bound - 1) >> r->shift) + 1;
}

/* Reduced-cost fixing, after certify_bound: opens or closes each line whose other state cannot
 * beat the cutoff of any K. */
void certify_lines(const struct relaxation *r, const int64_t *cutoff, struct node *node);

/* After certify_bound at a root: if nothing is decided, the same prices bound every other K
 * too. They become the job's curve, unless that is better at the job's own K. */
void certify_every_k(struct relaxation *r, struct job *job);

/* A root has lost only plans that cannot beat the best known, so it bounds its K. */
void certify_root(const struct problem *problem, const struct node *root, struct minima *minima);

#endif
