/* The subtrees of one band that are still to be searched. Together they hold every plan that beats
 * the best known, so the least of their bounds on a K is a bound on that K. */
#ifndef BOUND_PROOF_FRONTIER_H
#define BOUND_PROOF_FRONTIER_H

#include "bound/model/subtree.h"
#include "bound/proof/cutoffs.h"

struct frontier {
    struct subtree *first; /* those in hand are listed too */
    int count;
    int k, width; /* a width of 0 until it has had a subtree */
};

void frontier_add(struct frontier *frontier, struct subtree *subtree);

/* Frees a subtree that is cut, or that has been searched once what remains of it has been added. */
void frontier_remove(struct frontier *frontier, struct subtree *subtree);

/* Whether each of its K is proved, or has a plan that the subtree cannot beat. */
bool frontier_may_drop(const struct subtree *subtree, const struct problem *problem,
                       const struct minima *minima);

/* Bounds each K of the band by the subtrees that are left. */
void frontier_review(const struct frontier *frontier, const struct problem *problem,
                     struct minima *minima);

/* Whether it is just the root of one K, which has been visited. */
bool frontier_is_bare_root(const struct frontier *frontier);

/* Takes over such a root, of the K just above its own root's band. */
void frontier_absorb(struct frontier *frontier, struct frontier *above);

/* A saved frontier has lost the plans that could not beat `saved_cost`. It is whole only if a plan
 * as good is still known. */
bool frontier_is_still_whole(const struct minima *minima, int k, int64_t saved_cost);

#endif
