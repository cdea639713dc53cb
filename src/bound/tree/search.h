#ifndef BOUND_TREE_SEARCH_H
#define BOUND_TREE_SEARCH_H

#include "bound/tree/worker.h"

/* Searches the subtree of the worker's job, depth first, until its budget is spent. */
void search_subtree(struct worker *w);

/* Adds the node at `level` of the current path to the report's remains, with its prices. */
void search_postpone(struct worker *w, const struct node *node, int level);

#endif
