/* This file writes and reads the tree phase's part of a checkpoint. There is one record for each
 * band, a run of K that share a tree, with the subtrees that are still to be searched.
 * docs/formats.md gives the format.
 *
 * A run may ask for other K than the run that saved the checkpoint. The trees of the K that it does
 * not ask for are "dormant": they are kept as bytes and saved again, so that a later run can use
 * them. */
#ifndef BOUND_SCHEDULE_SAVED_TREES_H
#define BOUND_SCHEDULE_SAVED_TREES_H

#include "bound/schedule/progress.h"

/* Appends the record of each band that still has subtrees to `bytes`, then the dormant records, and
 * then an end mark. A subtree that a job holds is saved as if the job had not begun. */
void saved_trees_put(const struct progress *progress, const struct bytes *dormant,
                     struct bytes *bytes);

/* Reads the records of a checkpoint of this version, which must be all that is left of `bytes`.
 * Restores each K's work in `progress`, adds the subtrees to the list *subtrees, and appends the
 * trees of other K to `dormant`. Returns false if memory runs out or the bytes are damaged, and in
 * the second case sets bytes->failed. The caller owns the list either way. */
bool saved_trees_get(struct progress *progress, int version, struct bytes *dormant,
                     struct bytes *bytes, struct subtree **subtrees);

#endif
