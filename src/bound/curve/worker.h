/* A curve worker is one thread's working memory for the jobs of the curve phase. It keeps its large
 * arrays from job to job, but no job's result depends on what an earlier job left in them. */
#ifndef BOUND_CURVE_WORKER_H
#define BOUND_CURVE_WORKER_H

#include "bound/curve/root.h"
#include "bound/heuristics/planning.h"

struct curve_worker {
    const struct problem *problem;
    struct cancellation cancel;
    struct root root;             /* It is allocated by the first job that needs it. */
    struct planner planner;       /* Its arrays lie in the root's block, as far as they fit. */
    struct arena arena;           /* It holds the root, and lasts as long as the thread. */
    struct arena scratch, tables; /* Both last for one job. `tables` is the planner's. */
};

/* Allocates the root if no earlier job has, and sets up the planner for the job's K and minima.
 * Returns false if memory runs out. */
bool curve_worker_prepare(struct curve_worker *w, struct job *job);

/* Frees the memory that lasts for one job. Returns false if the worker has ever run out of
 * memory. */
bool curve_worker_finish(struct curve_worker *w);

#endif
