/* Proposes splits on whether any line of a window is built. To close one line only moves its share
 * to the next, but a window reaches halfway to the next line with a share. */
#ifndef BOUND_TREE_WINDOWS_H
#define BOUND_TREE_WINDOWS_H

#include "bound/tree/proposals.h"

/* These lie on one axis. */
void windows_propose(struct proposals *p, const struct problem *problem, const struct node *node);

/* A cross is the lines of both axes within some distance of an area. It does not ask which way the
 * area walks, so it leaves mirror images together. After windows_propose, this finds the cross with
 * the highest estimate, or returns false if none has more than `least`. Prices are in units of
 * 2^-shift. */
bool windows_find_cross(const struct proposals *p, const struct problem *problem,
                        const struct node *node, int shift, float least, struct split *split);

#endif
