/* Turns a node's shares into plans, and offers them. */
#ifndef BOUND_TREE_ROUNDING_H
#define BOUND_TREE_ROUNDING_H

#include "bound/tree/worker.h"

/* Builds the one plan that the loaded relaxation has left. */
void offer_decided_plan(struct worker *w, const struct node *node);

/* Offers a plan for each live K, if the shares are mostly whole or halves. */
void round_sharp_shares(struct worker *w, const struct node *node);

/* Rounds the shares of the top node, and lends that plan to the K near it. */
void round_rung_shares(struct worker *w);

#endif
