/* This rule bounds the cost of up to three lines. A box confines each line to a window of
 * positions. The cost is at least a concave function of those positions, and such a function is
 * least at a corner of the box. docs/proofs.md gives the argument under "Boxes". */
#ifndef RAILPLAN_CHECK_BOXES_H
#define RAILPLAN_CHECK_BOXES_H

#include "check/input.h"

/* Reads a K, and a tree of boxes for each number of vertical lines from 0 to K. Raises bound[K] to
 * the least bound of any leaf. */
void bound_by_boxes(const struct city *city, struct stream *proof, int64_t *bound);

#endif
