/* The first pass is the first few jobs of a run. They quickly give every K a fair plan, and find
 * the lower bounds that need no prices. None depends on another, so they run side by side. Each
 * function does one kind of job, and puts its plans and bounds in job->minima. */
#ifndef BOUND_CURVE_FIRST_PASS_H
#define BOUND_CURVE_FIRST_PASS_H

#include "bound/curve/worker.h"

/* Returns the highest K that gets its first plan from first_plans_one_way, or 0 in a small city.
 * Up to that K, each line serves so many areas that parallel lines are nearly optimal. */
int last_one_way_k(const struct problem *problem);

/* Finds the fewest lines that pass through every area (a vertex cover), and closes them greedily
 * one by one. That gives a plan for each K down to last_one_way_k, or further if the cover is
 * small. The matching that proves the cover minimal gives every smaller K a bound above 0. Also
 * solves a city that falls into small, distant groups. */
void first_plans_from_cover(struct curve_worker *w, struct job *job);

/* Fits lines that all run along one axis, for each K from job->fewest to job->most. */
void first_plans_one_way(struct curve_worker *w, struct job *job);

#endif
