/* One thread's working memory, allocated once, and the job that it has in hand. */
#ifndef BOUND_WORKER_H
#define BOUND_WORKER_H

#include "bound/branching.h"
#include "bound/greedy.h"
#include "bound/job.h"
#include "bound/parallel_lines.h"

enum { MAX_LEVELS = 48 };

struct worker {
    struct run *run;
    const struct problem *problem;
    const struct bound_kernel *kernel;
    struct arena *arena;

    const struct job *job;
    struct job_report report;

    struct relaxation relaxation;
    struct ascent ascent;
    struct branching branching;
    int patience; /* the most splits to try at one node */

    /* The job's own node, and below it the two children at each level of the current path. */
    int levels, levels_made;
    struct node top, children[MAX_LEVELS][2], trial_children[2];
    decision path[MAX_LEVELS];

    struct network network;
    struct greedy greedy;
    struct parallel_lines parallel_lines;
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
