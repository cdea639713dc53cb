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

/* The threads that bound_work will ask for. */
int bound_workers(const struct run *run);

/* Runs the pool on jobs until the source has no more. */
void bound_work(struct run *run, const struct problem *problem, const struct job_source *source);

#endif
