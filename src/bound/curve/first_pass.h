/* The first pass is the first few jobs of a run. They quickly give every K a fair plan, and find
 * the lower bounds that need no prices. None depends on another, so they run side by side. Each
 * function does one kind of job, and puts its plans and bounds in job->minima. */
#ifndef BOUND_CURVE_FIRST_PASS_H
#define BOUND_CURVE_FIRST_PASS_H

#include "bound/curve/worker.h"

/* Starts from many lines that all run along one axis, and closes them greedily one by one. That
 * gives a plan for every K. */
void first_plans_by_closing(struct curve_worker *w, struct job *job);

/* Finds the fewest lines that pass through every area (a vertex cover), and closes some of them to
 * get plans for the K just below. The matching that proves the cover minimal gives every smaller K
 * a bound above 0. Also solves a city that falls into small, distant groups. */
void first_plans_from_cover(struct curve_worker *w, struct job *job);

/* Fits lines that all run along one axis, for each K from job->fewest to job->most. */
void first_plans_one_way(struct curve_worker *w, struct job *job);

#endif
