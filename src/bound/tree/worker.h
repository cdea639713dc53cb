/* One thread's working memory, which carries nothing from one job to the next. */
#ifndef BOUND_TREE_WORKER_H
#define BOUND_TREE_WORKER_H

#include "bound/heuristics/planning.h"
#include "bound/lp/pdhg.h"
#include "bound/tree/branching.h"

enum { MAX_LEVELS = 48 }; /* few jobs have the budget to go deeper */

/* The path from the job's own node down to the one in hand, with the two children at each level. */
struct descent {
    int levels, levels_made;
    struct node *children[MAX_LEVELS], trial_children[2];
    struct decision path[MAX_LEVELS];
};

/* The parts of that memory. Each is allocated when a job first needs it. */
enum equipment { FOR_PLANS = 1, FOR_PRICES = 2, FOR_ITERATION = 4, FOR_TREES = 8 };

struct worker {
    const struct problem *problem;
    const struct tuning *tuning;
    railplan_kernel kernel;
    bool garbage_floats; /* the probe of that name */
    struct cancellation cancel;
    unsigned equipment;
    struct arena *arena, scratch; /* the second lasts for one job, */
    struct arena tables;          /* like the planner's, which take turns with the ranks */

    struct job *job;
    int64_t cutoff[MAX_BAND]; /* as last read from its minima */

    struct planner planner;
    struct relaxation relaxation;
    struct node top; /* the job's own */
    struct iterate lent[2];
    struct pdhg pdhg;
    struct branching branching;
    struct descent descent;
};

/* Of the run it takes the kernel, the probes and the stop. It allocates nothing yet. */
void worker_init(struct worker *w, const struct problem *problem, struct run *run,
                 struct arena *arena);

/* False when memory runs out. */
bool worker_equip(struct worker *w, unsigned equipment);

/* The same, and gives it the job. */
bool worker_take(struct worker *w, struct job *job, unsigned equipment);

/* Frees what the job needed. False if memory ever ran out. */
bool worker_put_down(struct worker *w);

static inline bool worker_is_live(struct worker *worker, const struct node *node) {
    return band_survives(&node->band, worker->problem, &worker->job->minima, worker->cutoff);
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
