/* These are the jobs of the tree phase, which closes the gap of one K, or of a band of neighbouring
 * K, by branch and bound. Each function does the job that worker_prepare gave the worker. Plans and
 * bounds go to the job's minima, and all other results to the job's report. */
#ifndef BOUND_TREE_SEARCH_H
#define BOUND_TREE_SEARCH_H

#include "bound/tree/worker.h"

/* Bounds the root of a new tree for one K, and reports the root's prices for nearby K to start
 * from. Unless the bound proves that K, also reports the root as a subtree to search. */
void search_root(struct worker *w);

/* Searches the job's subtree depth first until the budget is spent or the run stops. The nodes that
 * are neither cut nor searched go to report.remains, as subtrees for later jobs. */
void search_subtree(struct worker *w);

/* Looks for a cheaper plan by simulated annealing, which would let the tree cut more nodes. */
void search_by_annealing(struct worker *w);

#endif
