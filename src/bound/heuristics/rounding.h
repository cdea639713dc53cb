/* Turns a node's shares into plans. A line's share, from 0 to 1, is how much of the line the node's
 * linear programme builds. Each plan has all the lines that the node has fixed open, none that it
 * has closed, and some of the free lines. The plan is loaded into the editor and offered to the
 * minima, and need not have exactly K lines. */
#ifndef BOUND_HEURISTICS_ROUNDING_H
#define BOUND_HEURISTICS_ROUNDING_H

#include "bound/editor/editor.h"
#include "bound/model/node.h"

/* Returns whether the free lines with a share of about a half or more account for most of the
 * `slots`, the number of lines still to be placed. Otherwise round_above gives poor plans. */
bool rounding_is_promising(const struct problem *problem, const struct node *node, float slots);

/* Builds each free line whose share is above the level of its axis. A level of -INFINITY builds all
 * the free lines, whatever their shares. */
void round_above(struct editor *editor, const struct node *node, const float level[AXES],
                 struct minima *minima);

/* Builds a free line wherever the running sum of the shares passes 0.5, 1.5, 2.5 and so on. That
 * line is the middle of a run of shares that sum to 1, which suits shares that are spread over many
 * close lines. */
void round_to_middles(struct editor *editor, const struct node *node, struct minima *minima);

#endif
