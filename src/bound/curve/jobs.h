/* The bounding and planning jobs narrow the gaps after the first pass. Each job works at one K, and
 * helps the K around it too. schedule.h says how they are chosen. A job whose grid_side is not 0
 * does its search on a coarse grid (coarse.h). */
#ifndef BOUND_CURVE_JOBS_H
#define BOUND_CURVE_JOBS_H

#include "bound/curve/worker.h"

/* Does a bounding job: finds prices at job->k. The report gets the bounds that those prices give
 * for every K, and a warm start for later jobs. job->minima gets any plans that come from rounding
 * the shares. */
void curve_bound(struct curve_worker *w, struct job *job);

/* Does a planning job: finds a plan at job->k, and adapts it to each K from job->fewest to
 * job->most. The plans go to job->minima. */
void curve_plan(struct curve_worker *w, struct job *job);

#endif
