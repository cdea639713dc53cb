#ifndef BOUND_TREE_TIGHTEN_H
#define BOUND_TREE_TIGHTEN_H

#include "bound/tree/worker.h"

/* How hard to work on a node. A round earns another if it moves the bound by `rise` times the gap
 * that is left. The first round has a threshold of its own. */
struct effort {
    int most_rounds;
    double first_rise, rise;
    double drift;      /* A round that moves the fee by this part of itself earns another too. */
    double narrow_gap; /* of the cost, or 0 */
};

/* Each returns false if the node holds no better plan. */

/* Loads the relaxation. A node with just one plan left is settled by it. */
bool tighten_load(struct worker *w, struct node *node);

/* Bounds the loaded node by the prices that it starts with. */
bool tighten_evaluate(struct worker *w, struct node *node);

/* Raises the loaded node's bound, fixes lines, and offers the plans that turn up. */
bool tighten(struct worker *w, struct node *node, struct effort effort);

#endif
