/* The trees' part of a checkpoint. docs/formats.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVED_TREES_H
#define BOUND_SCHEDULE_SAVED_TREES_H

#include "bound/schedule/progress.h"

/* `dormant` holds the trees that were read for K which this run does not ask for. Subtrees in hand
 * are saved as if their jobs had not begun. */
void saved_trees_put(const struct progress *progress, const struct bytes *dormant,
                     struct bytes *bytes);

/* Restores the work done, and lists the subtrees. False when memory runs out, or with `failed` set
 * in the bytes if they make no sense. */
bool saved_trees_get(struct progress *progress, int version, struct bytes *dormant,
                     struct bytes *bytes, struct subtree **subtrees);

#endif
