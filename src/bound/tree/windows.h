/* Proposes splits on whether any line of a window is built. To close one line only moves its share
 * to the next, but a window reaches halfway to the next line with a share. */
#ifndef BOUND_TREE_WINDOWS_H
#define BOUND_TREE_WINDOWS_H

#include "bound/tree/proposals.h"

/* Adds a proposal for each window whose shares sum to well between 0 and 1. */
void windows_propose(struct proposals *p, const struct problem *problem, const struct node *node);

#endif
