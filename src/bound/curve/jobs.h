/* The jobs that narrow the curve after its first pass. Each works at one K, and helps the K around
 * it too. A job with a grid does its search on that grid. */
#ifndef BOUND_CURVE_JOBS_H
#define BOUND_CURVE_JOBS_H

#include "bound/curve/worker.h"

/* Finds prices at the job's K. Reports the bounds that they give for every K, a warm start, and any
 * plans that the shares round to. */
void curve_bound(struct curve_worker *w, struct job *job);

/* Finds a plan at the job's K, and spreads it from job->fewest to job->most lines. */
void curve_plan(struct curve_worker *w, struct job *job);

#endif
