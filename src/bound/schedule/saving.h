/* The trees' part of a checkpoint. docs/checkpoints.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVING_H
#define BOUND_SCHEDULE_SAVING_H

#include "bound/schedule/progress.h"

/* Subtrees in hand are saved as if their jobs had not begun. */
void saving_write(const struct progress *progress, struct bytes *bytes);

/* Restores the work done, and lists the subtrees. False when memory runs out, or with `failed` set
 * in the bytes if they make no sense. */
bool saving_read(struct progress *progress, int version, struct bytes *bytes,
                 struct subtree **subtrees);

#endif
