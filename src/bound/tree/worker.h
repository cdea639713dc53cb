/* The working memory of one job on a tree, which carries nothing from one job to the next. */
#ifndef BOUND_TREE_WORKER_H
#define BOUND_TREE_WORKER_H

#include "bound/heuristics/planning.h"
#include "bound/lp/solver.h"
#include "bound/tree/branching.h"

enum { MAX_LEVELS = 48 }; /* few jobs have the budget to go deeper */

/* The path from the job's own node down to the one in hand, with the two children at each level. */
struct descent {
    int levels, levels_made;
    struct node *children[MAX_LEVELS], trial_children[2];
    struct decision path[MAX_LEVELS];
};

struct worker {
    const struct problem *problem;
    const struct tuning *tuning;
    struct cancellation cancel;
    struct arena arena;
    struct arena
        tables; /* The planner's, for one job. They take turns with the iteration's ranks. */

    struct job *job;
    int64_t cutoff[MAX_BAND]; /* As last read from the job's minima. */

    struct planner planner;
    struct lp_solver lp;
    struct node top; /* The job's own node. */
    struct iterate buffers[2];
    struct branching branching;
    struct descent descent;
};

/* Allocates the worker's arrays from its arena. The first job does this. */
void worker_allocate(struct worker *w);

/* Gives the worker a job. Returns false when memory runs out. */
bool worker_prepare(struct worker *w, struct job *job);

/* Frees what the job needed. Returns false if memory ever ran out. */
bool worker_finish(struct worker *w);

static inline bool worker_is_live(struct worker *worker, const struct node *node) {
    return band_survives(&node->band, worker->problem, &worker->job->minima, worker->cutoff);
}

/* How far the bound of a K must still rise, in fixed point. Any amount past the next lower cost
 * would do, but aiming a little higher tells a real rise from one that only creeps up to a tie. */
static inline int64_t worker_gap_at(const struct worker *worker, const int64_t *bound, int i) {
    int64_t one = INT64_C(1) << worker->lp.relaxation.shift;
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
