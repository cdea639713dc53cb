/* One thread's working memory, allocated once, and the job that it has in hand. */
#ifndef BOUND_TREE_WORKER_H
#define BOUND_TREE_WORKER_H

#include "bound/heuristics/greedy.h"
#include "bound/heuristics/medians.h"
#include "bound/lp/pdhg.h"
#include "bound/model/job.h"
#include "bound/tree/branching.h"

enum { MAX_LEVELS = 48 }; /* few jobs have the budget to go deeper */

/* The path from the job's own node down to the one in hand, with the two children at each level. */
struct descent {
    int levels, levels_made;
    int patience; /* the most splits to try at one node */
    struct node children[MAX_LEVELS][2], trial_children[2];
    decision path[MAX_LEVELS];
};

/* What it takes to find plans. */
struct planner {
    struct network network;
    struct greedy greedy;
    struct medians medians;
};

struct worker {
    struct run *run;
    const struct problem *problem;
    const struct bound_kernel *kernel;
    struct arena *arena;

    const struct job *job;
    struct job_report report;
    struct bytes evidence;

    struct relaxation relaxation;
    struct pdhg pdhg;
    struct branching branching;
    struct node top; /* the job's own */
    struct descent descent;
    struct planner planner;
};

/* The cost to beat, in the problem's units. */
static inline int64_t worker_cutoff(const struct worker *worker) {
    return minima_at(worker->run->minima, worker->job->k)->cost / worker->problem->unit;
}

/* The most that a better plan may cost, in fixed point. Negative if a plan costs nothing. */
static inline int64_t worker_target(const struct worker *worker) {
    return (worker_cutoff(worker) - 1) * (INT64_C(1) << worker->relaxation.shift);
}

#endif
