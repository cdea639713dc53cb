/* Turns a node's shares into plans, and offers them. */
#ifndef BOUND_TREE_ROUNDING_H
#define BOUND_TREE_ROUNDING_H

#include "bound/tree/worker.h"

/* The linear programme's shares are mostly 0, 1/2 or 1. This level tells the first from the rest.
 */
#define FAIR_SHARE 0.25F

/* Builds the open lines, and the free ones whose share is above `level`. */
void round_shares_at(struct worker *w, const struct node *node, float level);

/* Where the shares are the mean of two plans that lean opposite ways, this builds one of them. */
void round_shares_towards(struct worker *w, const struct node *node, int axis);

/* Builds the one plan that the loaded relaxation has left. */
void offer_decided_plan(struct worker *w, const struct node *node);

/* Whether the shares are mostly whole or halves. Rounding others seldom gives a better plan. */
bool shares_are_sharp(const struct worker *w, const struct node *node);

/* Leaves the worker's network at the plan. */
void round_shares(struct worker *w, const struct node *node);

#endif
