/* This module solves K = 1 exactly, with one sweep over the lines. If each area's price is what it
 * pays on the existing railroads, then a line's gain (relaxation.h) is exactly what the line saves.
 * The line with the largest gain is therefore optimal. */
#ifndef BOUND_PROOF_SWEEP_H
#define BOUND_PROOF_SWEEP_H

#include "bound/model/cancellation.h"
#include "bound/model/job.h"

/* Offers the best single line to the job's minima, raises the bound of K = 1 to its cost, and adds
 * any evidence to the job's report. Does nothing if the arena, which gives scratch space, fails. */
void certify_one_line(const struct problem *problem, struct job *job, struct cancellation *cancel,
                      struct arena *arena);

#endif
