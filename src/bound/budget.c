/* This file adds up the memory of a run, and fits the threads to the limits. budget.h explains the
 * parts of the budget. */
#include "bound/budget.h"

#include "bound/curve/grid.h"
#include "bound/curve/root.h"
#include "bound/schedule/commit_order.h"
#include "bound/schedule/policy.h"
#include "bound/tree/worker.h"
#include "store/proof.h"

enum {
    PROCESS = 4 << 20,   /* bytes for the program itself */
    CHAIN_BYTES = 50,    /* for each K: the stored plans (core/chain.h) that are still best */
    SCRATCH_BYTES = 40,  /* for each area: the scratch space of a run that needs only K = 1 */
    PLANNER_BYTES = 130, /* for each area: a planner's tables, if no LP arrays can hold them */
    EVIDENCE_BYTES = 24, /* for each area: a node's prices for the proof, in a doubling buffer */
};

static struct footprint plain(int64_t bytes) {
    return (struct footprint){bytes, bytes};
}

static struct footprint of_problem(int areas) {
    struct arena counter = {.only_counts = true};
    problem_reserve(&(struct problem){0}, areas, &counter);
    return counter.footprint;
}

/* Counts a curve worker's root (curve/root.h), and the finest grid that it may find prices on. */
static struct footprint of_curve_worker(const struct problem *problem, bool iterates) {
    const struct tuning *t = problem->tuning;
    struct arena counter = {.only_counts = true};
    struct root root = {0};
    root_init(&root, problem, iterates, NULL, &counter);
    int side = grid_finest_side(problem->area_count, t->areas_per_corner, t);
    struct problem coarse = {t, .area_count = side * side, .line_count = 3 * side};
    problem_reserve(&coarse, coarse.area_count, &counter);
    root_init(&root, &coarse, true, NULL, &counter);
    return counter.footprint;
}

/* Counts a tree worker at its greatest depth, with two child nodes on every level. */
static struct footprint of_tree_worker(const struct problem *problem, struct run *run) {
    struct worker worker = {problem, .cancel = {.run = run}, .arena = {.only_counts = true}};
    worker_allocate(&worker);
    for (int node = 0; node < 2 * worker.descent.levels; node++)
        node_init(&worker.top, problem, &worker.arena);
    arena_array(&worker.arena, 2 * (size_t)worker.descent.levels, sizeof(struct node));
    return footprint_add(worker.arena.footprint, 1, plain(sizeof worker));
}

struct budget budget_of(struct run *run, const struct problem *problem, int workers) {
    const struct tuning *tuning = problem->tuning;
    int64_t areas = problem->area_count, last_k = run->minima->last_k;
    int64_t warm_start = (int64_t)sizeof(float) * areas + 2 * (int64_t)problem->line_count;
    struct budget budget = {.problem = of_problem(run->city->count)};
    budget.fixed = budget.problem;
    if (last_k <= 1 || !areas) { /* The only job is the sweep that solves K = 1. */
        budget.fixed = footprint_add(budget.fixed, SCRATCH_BYTES, plain(areas));
        return budget;
    }
    struct arena counter = {.only_counts = true};
    policy_init(&(struct policy){0}, run, problem, 1, &counter);
    budget.fixed.mapped += counter.footprint.mapped; /* Only the trees touch much of the policy. */

    /* A city that is too large to iterate on is solved on grids alone, and has no tree phase. */
    bool iterates = !grid_is_enough(problem->area_count, run->minima->last_k, tuning);
    int64_t copies = run->checkpoint ? 3 : 1; /* A save and a load each hold a copy. */
    int64_t kept = min64((int64_t)tuning->price_megabytes << 20, warm_start * last_k) +
                   CHAIN_BYTES * min64(last_k, problem->line_count / AXES);
    budget.stores = plain(kept * copies + (run->proof ? PROOF_HELD_BYTES : 0));

    int64_t report = 2 * warm_start + (run->proof ? 6 * EVIDENCE_BYTES * areas : 0);
    if (run->repeatable) /* Its reports wait in the commit order, however few threads run. */
        budget.stores = footprint_add(budget.stores, commit_order_size(workers), plain(report));

    budget.each_thread = footprint_add(of_curve_worker(problem, iterates), 1,
                                       plain((iterates ? 0 : PLANNER_BYTES) * areas + report));
    if (iterates) {
        int64_t subtrees = (int64_t)tuning->subtree_megabytes << 20;
        budget.each_tree = of_tree_worker(problem, run);
        budget.tree_stores = plain(counter.footprint.touched + 2 * subtrees * copies);
    }
    return budget;
}

/* Returns `shared` plus the memory of this many workers. The first worker is the calling thread, so
 * it needs no new stack. */
static struct footprint with_workers(struct footprint shared, int workers,
                                     const struct budget *budget) {
    return footprint_add(footprint_add(shared, workers, budget->each_thread), workers - 1,
                         memory_of_thread());
}

static bool fits(struct footprint need, const struct memory_limits *limits) {
    return need.touched <= limits->touched.left && need.mapped <= limits->mapped.left;
}

/* The stores fill slowly, so a run is not refused for lack of room for them. Nor is a run refused
 * for lack of address space: it may never need all of that space, and if it does, an allocation
 * fails at once with a clear error. */
bool budget_fit(const struct budget *budget, int workers, const struct memory_limits *limits,
                struct run *run) {
    struct footprint shared = footprint_add(budget->fixed, 1, budget->stores);
    struct footprint with_tree =
        footprint_add(footprint_add(shared, 1, budget->tree_stores), 1, budget->each_tree);
    int fit = workers, trees = 1;
    while (fit > 1 && !fits(with_workers(with_tree, fit, budget), limits))
        fit--;
    while (
        trees < fit &&
        fits(footprint_add(with_workers(with_tree, fit, budget), trees, budget->each_tree), limits))
        trees++;
    run->tree_workers = trees;
    run->tree_budget = footprint_add(budget->tree_stores, trees, budget->each_tree).touched;
    struct footprint least = with_workers(budget->fixed, 1, budget);
    run->budgeted_threads = fit;
    run->budget = fits(least, limits) ? with_workers(shared, fit, budget) : least;
    run->stats->count[RAILPLAN_COUNT_THREADS_THAT_FIT] = fit < workers ? (uint64_t)fit : 0;
    run->stats->count[RAILPLAN_COUNT_MEMORY_BUDGET] =
        (uint64_t)(run->budget.touched + PROCESS + run->minima->arena.footprint.touched) +
        sizeof(struct area) * (size_t)run->city->count;
    return least.touched <= limits->touched.left;
}
