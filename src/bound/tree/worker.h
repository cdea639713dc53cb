/* A tree worker is the working memory for the jobs of the tree phase, one job at a time. It keeps
 * its arrays from job to job, but no job's result depends on what an earlier job left in them.
 *
 * A node serves a band of neighbouring K (model/band.h). The "cutoff" of a K is the cost of its
 * best plan, and a K is "live" at a node while the node's bound for it is below that cutoff. */
#ifndef BOUND_TREE_WORKER_H
#define BOUND_TREE_WORKER_H

#include "bound/heuristics/planning.h"
#include "bound/lp/solver.h"
#include "bound/tree/branching.h"

enum { MAX_LEVELS = 48 }; /* Few jobs have the budget to go deeper. */

/* The path from the job's top node down to the node that is being searched. */
struct descent {
    int levels, levels_made; /* how many levels a job may descend, and how many are allocated */
    /* The two children of the split that was chosen at each level, and of the split being tried. */
    struct node *children[MAX_LEVELS], trial_children[2];
    struct decision path[MAX_LEVELS]; /* the side that was taken at each level */
};

struct worker {
    const struct problem *problem;
    const struct tuning *tuning;
    struct cancellation cancel;
    /* `arena` lasts as long as the worker. `tables` is the planner's and lasts for one job. It
     * reuses the largest array of the LP solver, which is idle while the planner works. */
    struct arena arena;
    struct arena tables;

    struct job *job;
    int64_t cutoff[MAX_BAND]; /* for each K of the band, as worker_is_live last read it */

    struct planner planner;
    struct lp_solver lp;
    struct node top;           /* the top node of the job's subtree */
    struct iterate buffers[2]; /* for packing and unpacking warm starts */
    struct branching branching;
    struct descent descent;
};

/* Allocates the worker's arrays in its arena, apart from the children of each level. worker_prepare
 * calls it for the first job, and the memory budget calls it to count the arrays. */
void worker_allocate(struct worker *w);

/* Gives the worker a job, and sets up the planner for the job's K and minima. Returns false if
 * memory runs out. */
bool worker_prepare(struct worker *w, struct job *job);

/* Frees the memory that lasts for one job. Returns false if the worker has ever run out of
 * memory. */
bool worker_finish(struct worker *w);

/* Reads the cutoffs of the node's band into worker->cutoff, and returns whether any K is live. */
static inline bool worker_is_live(struct worker *worker, const struct node *node) {
    return band_survives(&node->band, worker->problem, &worker->job->minima, worker->cutoff);
}

/* Returns how far bound[i] must still rise to prune the node for K = band.k + i:
 *     cutoff - 1 + 1/3 - bound, in fixed point.
 * Costs are integers, so any bound above cutoff - 1 would do. Aiming a third higher tells a real
 * rise from a bound that only creeps up to a tie. */
static inline int64_t worker_gap_at(const struct worker *worker, const int64_t *bound, int i) {
    int64_t one = INT64_C(1) << worker->lp.relaxation.shift;
    return (worker->cutoff[i] - 1) * one + 1 + one / 3 - max64(bound[i], -PRICE_SUM_LIMIT / 2);
}

/* Returns the widest worker_gap_at among the node's live K, or 0 if no K is live. */
static inline int64_t worker_gap(const struct worker *worker, const struct node *node,
                                 const int64_t *bound) {
    int64_t gap = 0;
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, worker->cutoff))
            gap = max64(gap, worker_gap_at(worker, bound, i));
    return gap;
}

#endif
