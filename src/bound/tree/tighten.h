#ifndef BOUND_TREE_TIGHTEN_H
#define BOUND_TREE_TIGHTEN_H

#include "bound/tree/worker.h"

/* How hard to work on a node. A round earns another if it moves the bound by `rise` times the gap
 * that is left. The first has a threshold of its own. So does one that moves the fee by
 * `drift` times itself. */
struct effort {
    int iterations, most_rounds;
    double first_rise, rise, drift;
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
