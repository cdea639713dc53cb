/* The jobs of the tree phase, which closes the gap of one K, or of a band of K, by branch and
 * bound. Each function does the job that the worker was given. */
#ifndef BOUND_TREE_SEARCH_H
#define BOUND_TREE_SEARCH_H

#include "bound/tree/worker.h"

/* Bounds the root of a new tree. Unless that proves its K, reports the root as a subtree to search.
 */
void search_root(struct worker *w);

/* Searches the job's subtree depth first until the budget is spent, and reports what remains. */
void search_subtree(struct worker *w);

/* Looks for a cheaper plan, which would let the tree cut more. */
void search_by_annealing(struct worker *w);

#endif
