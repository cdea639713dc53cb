/* Turns a node's shares into plans, and offers them. */
#ifndef BOUND_TREE_ROUNDING_H
#define BOUND_TREE_ROUNDING_H

#include "bound/tree/worker.h"

/* Builds the open lines, and the free ones whose share is above `level`. */
void round_shares_at(struct worker *w, const struct node *node, float level);

/* Builds the one plan that the loaded relaxation has left. */
void offer_decided_plan(struct worker *w, const struct node *node);

/* Whether the shares are mostly whole or halves. Rounding others seldom gives a better plan. */
bool shares_are_sharp(const struct worker *w, const struct node *node);

/* Leaves the worker's network at the plan. */
void round_shares(struct worker *w, const struct node *node);

#endif
