/* K = 2 or 3, exactly, with no prices. A box gives each line an axis and a window.
 *
 * For each line, an area's distance is at least its signed distance, taken as if the line stayed on
 * the side where the window's middle is. That is linear in the line's position, and the least of
 * several is concave. So the box's cheapest corner bounds it, and loses only the square of its
 * width. */
#ifndef BOUND_PROOF_BOXES_H
#define BOUND_PROOF_BOXES_H

#include "bound/model/cancellation.h"
#include "bound/model/job.h"
#include "bound/proof/corners.h"

/* Offers the best plan and proves it, unless the run stops, the work passes the budget, the city's
 * sums could overflow, or the arena fails. */
void certify_by_boxes(const struct problem *problem, struct job *job,
                      const struct corner_kernel *kernel, struct cancellation *cancel,
                      struct arena *arena);

#endif
