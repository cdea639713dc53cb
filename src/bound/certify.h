/* Everything that "optimal" rests on: the exact bound, and the lines that it fixes. */
#ifndef BOUND_CERTIFY_H
#define BOUND_CERTIFY_H

#include "bound/relaxation.h"
#include "core/minima.h"

/* The bound at the current prices, in fixed point. Also finds the gains and chooses the lines. */
int64_t certify_bound(struct relaxation *r);

/* The least whole cost that a fixed-point bound allows. */
static inline int64_t whole_cost(const struct relaxation *r, int64_t bound) {
    return bound <= 0 ? 0 : ((bound - 1) >> r->shift) + 1;
}

/* After certify_bound: opens or closes each line whose other state cannot beat `cutoff`. */
void certify_lines(const struct relaxation *r, int64_t bound, int64_t cutoff, struct node *node);

/* After certify_bound on a node with nothing decided: the same prices bound every other K too. */
void certify_every_k(struct relaxation *r, struct minima *minima);

#endif
