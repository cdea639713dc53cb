/* The method `bound` is branch and bound with Lagrangian lower bounds. For every K that is asked
 * for, it looks for the cheapest plan of K lines and for a lower bound on that cost. The gap of a K
 * is (cost - bound) / cost, and the "minima" (core/minima.h) hold the plans and bounds found so
 * far.
 *
 * A run has two phases. The curve phase (curve/) narrows the gaps of all K at once, without
 * branching. The tree phase (tree/) closes the gap of one K, or of a "band" of neighbouring K, by
 * branching. Both are cut into jobs (model/job.h): schedule/ chooses the next job, and jobs/ runs
 * it on a thread. Effort is counted in units of "work", each very roughly a nanosecond.
 *
 * Four words name the values of the linear programme. The "price" of an area is its Lagrange
 * multiplier, and the "fee" is the multiplier of the limit of K lines. The "gain" of a line is the
 * sum over areas of max(0, price - the area's cost on that line). The "share" of a line is its
 * variable, from 0 to 1. Whatever the prices,
 *     cost of any K lines >= (sum of the prices) - (sum of the K largest gains).
 * docs/bound.md explains the method. */
#ifndef BOUND_BOUND_H
#define BOUND_BOUND_H

#include "bound/model/job.h"
#include "core/run.h"

/* Solves run->city until every K is finished or the run stops, and puts the plans and bounds in
 * run->minima. Returns false if memory runs out or the checkpoint is damaged. */
bool bound_run(struct run *run);

/* Returns the most threads that each save more time on this city than they take to start. */
int bound_worthwhile_workers(const railplan_city *city);

/* The functions below are the steps of bound_run. A front end whose workers are in several
 * processes, such as MPI ranks, calls them itself. */

/* Returns the number of threads that the run is planned for. Fewer threads start if they do not all
 * fit in memory. */
int bound_workers(const struct run *run);

/* Builds *problem in the arena, and notes in the run how many threads fit in memory. If the run
 * stops before the problem is built, *problem is NULL and each K is left with at least a rough
 * plan. Returns false if memory runs out, or if not even one thread would fit. */
bool bound_prepare(struct run *run, const struct problem **problem, struct arena *arena);

/* Starts the threads that bound_prepare allowed, and has them do jobs from `source` until the
 * source has no more. */
void bound_work(struct run *run, const struct problem *problem, const struct job_source *source);

#endif
