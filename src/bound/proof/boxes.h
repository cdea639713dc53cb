/* This module solves K = 2 or 3 exactly, by a geometric branch and bound that needs no prices. A
 * box gives each of the K lines an axis and a window, which is a range of positions. Boxes are
 * halved until their bounds reach the cost of the best known plan.
 *
 * An area's signed distance to a line is position - at if the area lies at or below the middle of
 * the line's window, and otherwise at - position. It never exceeds the true distance, and it is
 * linear in the line's position. The least of several linear functions is concave, so the total
 * cost by signed distances is least at a corner of the box. The cheapest corner is therefore a
 * lower bound, and its error shrinks as the square of the box's width. */
#ifndef BOUND_PROOF_BOXES_H
#define BOUND_PROOF_BOXES_H

#include "bound/model/cancellation.h"
#include "bound/model/job.h"
#include "bound/proof/corners.h"

/* Offers the best plan for job->k to the job's minima, and raises the bound to prove that plan.
 * Adds the work and any evidence to the job's report, and takes scratch space from the arena.
 * Nothing is proved if the run stops, the work passes the job's budget, the gap is already
 * accepted, the city's sums could overflow, or the arena fails. */
void certify_by_boxes(const struct problem *problem, struct job *job,
                      const struct corner_kernel *kernel, struct cancellation *cancel,
                      struct arena *arena);

#endif
