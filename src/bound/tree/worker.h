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
    int most_tries; /* of splits at one node, for now */
    struct node children[MAX_LEVELS][2], trial_children[2];
    struct decision path[MAX_LEVELS];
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
    const struct tuning *tuning;
    const struct bound_kernel *kernel;
    struct arena *arena;

    const struct job *job;
    int64_t cutoff[MAX_BAND]; /* as last read */
    struct job_report report;
    struct bytes evidence;

    struct relaxation relaxation;
    struct pdhg pdhg;
    struct branching branching;
    struct iterate lent[2];
    struct node top; /* the job's own */
    struct descent descent;
    struct planner planner;
};

/* NULL when memory runs out. */
struct worker *worker_new(struct run *run, const struct problem *problem,
                          struct pseudo_costs *pseudo_costs, struct arena *arena);

/* Most of a worker's memory, which one that keeps to grids never needs. False if it runs out. */
bool worker_prepare_iteration(struct worker *w);

/* The cost to beat at the job's first K, in the problem's units. */
static inline int64_t worker_cutoff(const struct worker *worker) {
    return cutoff_of(worker->problem, worker->run->minima, worker->job->k);
}

static inline bool worker_is_live(struct worker *worker, const struct node *node) {
    return band_survives(&node->band, worker->problem, worker->run->minima, worker->cutoff);
}

/* How far the bound of a K must still rise, in fixed point. Any amount past the next lower cost
 * would do, but aiming a little higher tells a real rise from one that only creeps up to a tie. */
static inline int64_t worker_gap_at(const struct worker *worker, const int64_t *bound, int i) {
    int64_t one = INT64_C(1) << worker->relaxation.shift;
    return (worker->cutoff[i] - 1) * one + 1 + one / 3 - max64(bound[i], -PRICE_SUM_LIMIT / 2);
}

/* The widest of those gaps among the node's live K. */
static inline int64_t worker_gap(const struct worker *worker, const struct node *node,
                                 const int64_t *bound) {
    int64_t gap = 0;
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, worker->cutoff))
            gap = max64(gap, worker_gap_at(worker, bound, i));
    return gap;
}

#endif
