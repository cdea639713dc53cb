/* Prices between jobs, where they are kept as floats in the problem's units. */
#ifndef BOUND_TREE_PRICES_H
#define BOUND_TREE_PRICES_H

#include "bound/tree/worker.h"

/* Resets the worker's top node for its job, with the job's prices or else a guess. */
void prices_start(struct worker *w);

/* Also the shares, if the job has room for them. */
void prices_save(const struct worker *w, const struct node *node, struct job *job);

#endif
