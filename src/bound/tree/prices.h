/* Prices between jobs, where they are kept as floats in the problem's units. */
#ifndef BOUND_TREE_PRICES_H
#define BOUND_TREE_PRICES_H

#include "bound/tree/worker.h"

/* Takes the worker's top node to that of its job, with the lenders' prices or else a guess. */
void prices_start(struct worker *w);

/* NULL when memory runs out, which the report then shows. */
struct snapshot *prices_save(struct worker *w, const struct node *node, enum precision precision);

/* Makes the top node the job's own, with no prices yet. */
void prices_enter(struct worker *w);

/* Of an area, or after those of a demand. Safe for any value. */
void prices_set(struct worker *w, int index, double price);

#endif
