/* The Lagrangian bound in integers, and the lines that it fixes. */
#ifndef BOUND_PROOF_CERTIFY_H
#define BOUND_PROOF_CERTIFY_H

#include "bound/proof/relaxation.h"
#include "core/run.h"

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

/* After certify_bound at the root of k: if nothing is decided, the same prices bound every other K
 * too. */
void certify_every_k(struct relaxation *r, int k, struct run *run);

/* A root has lost only plans that cannot beat the best known, so it bounds its K. */
void certify_root(const struct problem *problem, const struct node *root, struct minima *minima);

#endif
