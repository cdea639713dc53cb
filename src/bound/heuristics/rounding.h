/* Turns a node's shares into plans. Each plan has the node's open lines, and none that is closed.
 * It is left in the editor, and offered to the minima. */
#ifndef BOUND_HEURISTICS_ROUNDING_H
#define BOUND_HEURISTICS_ROUNDING_H

#include "bound/editor/editor.h"
#include "bound/model/node.h"

/* Returns whether most of the `slots`, the lines still to be placed, lie in shares of a half or
 * more. Otherwise round_above gives poor plans. */
bool rounding_is_promising(const struct problem *problem, const struct node *node, float slots);

/* Builds each free line whose share is above the level of its axis. A level of -INFINITY builds all
 * the free lines, whatever their shares. */
void round_above(struct editor *editor, const struct node *node, const float level[AXES],
                 struct minima *minima);

/* Builds the middle line of each run of shares that sums to 1. */
void round_to_middles(struct editor *editor, const struct node *node, struct minima *minima);

#endif
