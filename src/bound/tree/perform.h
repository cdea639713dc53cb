#ifndef BOUND_TREE_PERFORM_H
#define BOUND_TREE_PERFORM_H

#include "bound/tree/worker.h"

/* NULL when memory runs out. */
struct worker *worker_new(struct run *run, const struct problem *problem,
                          struct pseudo_costs *pseudo_costs, struct arena *arena);

/* Does the job, and leaves what came of it in the worker's report. */
void worker_perform(struct worker *w, const struct job *job);

#endif
