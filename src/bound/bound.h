/* The method `bound`: branch and bound on a binary tree, cut by Lagrangian lower bounds. */
#ifndef BOUND_BOUND_H
#define BOUND_BOUND_H

#include "bound/model/job.h"
#include "core/run.h"

/* False when memory runs out. */
bool bound_run(struct run *run);

/* The most threads that save more time than they take to start. */
int bound_worthwhile_workers(const railplan_city *city);

/* The steps of bound_run, for a front end whose workers are in several processes. */

/* The threads that the run is planned for. Fewer run if they do not all fit in memory. */
int bound_workers(const struct run *run);

/* Builds the problem, and fits the threads in memory. If a stop comes first, that is NULL, and each
 * K has a rough plan. False when memory runs out. */
bool bound_prepare(struct run *run, const struct problem **problem, struct arena *arena);

/* Runs the pool on jobs until the source has no more. */
void bound_work(struct run *run, const struct problem *problem, const struct job_source *source);

#endif
