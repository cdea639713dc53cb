/* This file proposes splits on windows. A "window" is a range of consecutive lines on one axis: one
 * side of the split builds at least one of those lines, and the other side builds none. Where each
 * line serves many areas, to close a single line only moves its share (its variable in the linear
 * programme) to the next line. A window prevents that by reaching halfway to the next line with a
 * share on each side. */
#ifndef BOUND_TREE_WINDOWS_H
#define BOUND_TREE_WINDOWS_H

#include "bound/tree/proposals.h"

/* Appends a proposal for each window whose shares sum to well between 0 and 1. Appends none if the
 * node has no room for another constraint. */
void windows_propose(struct proposals *p, const struct problem *problem, const struct node *node);

#endif
