/* The rule that bounds up to three lines by the corners of boxes. */
#ifndef RAILPLAN_CHECK_BOXES_H
#define RAILPLAN_CHECK_BOXES_H

#include "check/input.h"

/* Reads a K and its trees of boxes, and raises bound[K]. */
void bound_by_boxes(const struct city *city, struct stream *proof, int64_t *bound);

#endif
