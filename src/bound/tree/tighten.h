/* This file raises the bound of one node of a tree, in rounds. A round shrinks the relaxation to
 * what is still undecided, lets the floating-point iteration propose prices, and certifies those
 * prices in integers. It then rounds the lines' shares to plans, and fixes lines by their reduced
 * costs. */
#ifndef BOUND_TREE_TIGHTEN_H
#define BOUND_TREE_TIGHTEN_H

#include "bound/tree/worker.h"

/* How hard to work on a node. A round earns another if it moves the bound by at least `rise` times
 * the gap that is left. For the first round, `first_rise` takes the place of `rise`. */
struct effort {
    int most_rounds;
    double first_rise, rise;
    double drift;      /* A round that changes the fee by this fraction earns another too. */
    double narrow_gap; /* Below this relative gap, a node with many ties goes on; 0 for never. */
};

/* Each function returns false if the node is cut: it holds no plan that beats the best known. */

/* Loads the node into the worker's relaxation. If the node has no line left to choose, offers its
 * plan to the job's minima and certifies its bound. */
bool tighten_load(struct worker *w, struct node *node);

/* Bounds the loaded node by the prices that it already has, with no iteration. */
bool tighten_evaluate(struct worker *w, struct node *node);

/* Runs one or more rounds on the loaded node. They raise its bound, fix some of its lines, and
 * offer the plans that turn up to the job's minima. */
bool tighten(struct worker *w, struct node *node, struct effort effort);

#endif
