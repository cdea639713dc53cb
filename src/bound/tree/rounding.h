/* Turns a node's shares into plans, and offers them. */
#ifndef BOUND_TREE_ROUNDING_H
#define BOUND_TREE_ROUNDING_H

#include "bound/tree/worker.h"

/* Builds the one plan that the loaded relaxation has left. */
void offer_decided_plan(struct worker *w, const struct node *node);

/* Offers a plan for each K from `fewest` to `most`, if the shares are mostly whole or halves. */
void round_shares(struct worker *w, const struct node *node, int fewest, int most);

#endif
