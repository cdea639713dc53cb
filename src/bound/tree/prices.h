/* Prices between jobs, where they are kept as floats in the problem's units. */
#ifndef BOUND_TREE_PRICES_H
#define BOUND_TREE_PRICES_H

#include "bound/tree/worker.h"

/* Each takes the worker's top node to that of its job. The first gives it no prices yet. The second
 * gives it the warm_starts', or else a guess. */
void prices_enter(struct worker *w, float step_size);
void prices_start(struct worker *w, float step_size, bool with_shares);

/* The step size for prices that are guessed, or lent by another K. */
float prices_rough_step(const struct worker *w);

/* NULL when memory runs out, which the report then shows. */
struct warm_start *prices_save(struct worker *w, const struct node *node, enum precision precision);

/* Of an area, or after those of a constraint. Safe for any value. */
void prices_set(struct worker *w, int index, double price);

#endif
