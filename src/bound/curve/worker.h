/* One thread's memory for the curve phase. It carries nothing from one job to the next. */
#ifndef BOUND_CURVE_WORKER_H
#define BOUND_CURVE_WORKER_H

#include "bound/curve/root.h"
#include "bound/heuristics/planning.h"

struct curve_worker {
    const struct problem *problem;
    struct cancellation cancel;
    struct root root;       /* It is allocated by the first job that needs it. */
    struct planner planner; /* Its arrays lie in the root's block. */
    struct arena arena;
    struct arena scratch, tables; /* Both last for one job. The second is the planner's. */
};

/* Allocates the root and sets up the planner for a job. Returns false when memory runs out. */
bool curve_worker_prepare(struct curve_worker *w, struct job *job);

/* Frees what the job needed. Returns false if memory ever ran out. */
bool curve_worker_finish(struct curve_worker *w);

#endif
