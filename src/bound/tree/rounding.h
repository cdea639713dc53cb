/* Turns a node's shares into plans, and offers them. */
#ifndef BOUND_TREE_ROUNDING_H
#define BOUND_TREE_ROUNDING_H

#include "bound/tree/worker.h"

/* Builds the one plan that the loaded relaxation has left. */
void offer_decided_plan(struct worker *w, const struct node *node);

/* Each does nothing much unless the shares are mostly whole or halves. The first offers a plan for
 * each live K. The second lends one from the top node to the K near it. */
void round_node_shares(struct worker *w, const struct node *node);
void round_interval_shares(struct worker *w);

#endif
