/* A frontier is the set of subtrees of one band of K that are still to be searched: the open nodes
 * of its tree. Together they hold every plan that beats the best known plan. So the optimum of each
 * K is at least min(cutoff, least bound of any subtree), and an empty frontier proves the best
 * known plans optimal. cutoffs.h defines the cutoff. */
#ifndef BOUND_PROOF_FRONTIER_H
#define BOUND_PROOF_FRONTIER_H

#include "bound/model/subtree.h"
#include "bound/proof/cutoffs.h"

struct frontier {
    struct subtree *first; /* the list, which includes the subtrees that jobs are searching */
    int count;
    int k, width; /* the band; the width is 0 until the first subtree is added */
};

/* Adds a subtree, which the frontier then owns. The frontier takes its k and width from the
 * subtree. */
void frontier_add(struct frontier *frontier, struct subtree *subtree);

/* Unlinks and frees a subtree. Either the subtree must be cut, or it must have been searched and
 * its unsearched parts already added. */
void frontier_remove(struct frontier *frontier, struct subtree *subtree);

/* Returns whether every K of the subtree is proved, or has a plan that the subtree cannot beat. */
bool frontier_may_drop(const struct subtree *subtree, const struct problem *problem,
                       const struct minima *minima);

/* Raises the bound of each K of the band in `minima`, by the formula above. */
void frontier_review(const struct frontier *frontier, const struct problem *problem,
                     struct minima *minima);

/* Returns whether the frontier holds only the root of a single K, and a job has bounded that
 * root. */
bool frontier_is_bare_root(const struct frontier *frontier);

/* Widens the band by one K. `frontier` must hold only a root, and `above` must be the bare root of
 * the next higher K. Frees that root and empties `above`. */
void frontier_absorb(struct frontier *frontier, struct frontier *above);

/* Returns whether a frontier from a checkpoint may be used for k. It lacks the plans that could not
 * beat `saved_cost`, so it is valid only if `minima` has a plan that costs no more than that. */
bool frontier_is_still_whole(const struct minima *minima, int k, int64_t saved_cost);

#endif
