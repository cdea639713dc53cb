#include "bound/budget.h"

#include "bound/curve/grid.h"
#include "bound/curve/root.h"
#include "bound/schedule/commit_order.h"
#include "bound/schedule/policy.h"
#include "bound/tree/worker.h"
#include "store/proof.h"

enum {
    PROCESS = 4 << 20,   /* the program itself */
    CHAIN_BYTES = 50,    /* for each K: the chains that are still best for some */
    SCRATCH_BYTES = 40,  /* for each area: the cover and its matching take most */
    PLANNER_BYTES = 130, /* or the two channels, with their overlaps */
    EVIDENCE_BYTES = 24, /* for each area: a node's prices, in a buffer that doubles */
};

static struct footprint plain(int64_t bytes) {
    return (struct footprint){bytes, bytes};
}

static struct footprint of_problem(int areas) {
    struct arena counter = {.only_counts = true};
    problem_reserve(&(struct problem){0}, areas, &counter);
    return counter.footprint;
}

/* Counts a curve worker's root, and the finest grid that it may work on. */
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

static struct footprint of_tree_worker(const struct problem *problem, struct run *run) {
    struct worker worker = {problem, .cancel = {run}, .arena = {.only_counts = true}};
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
    if (last_k <= 1 || !areas) { /* there is only the sweep */
        budget.fixed = footprint_add(budget.fixed, SCRATCH_BYTES, plain(areas));
        return budget;
    }
    struct arena counter = {.only_counts = true};
    policy_init(&(struct policy){0}, run, problem, 1, &counter);
    budget.fixed.mapped += counter.footprint.mapped; /* Only the trees touch much of the policy. */

    bool iterates = !grid_is_enough(problem->area_count, run->minima->last_k, tuning);
    int64_t copies = run->checkpoint ? 3 : 1; /* A save and a load each hold a copy. */
    int64_t kept = min64((int64_t)tuning->price_megabytes << 20, warm_start * last_k) +
                   CHAIN_BYTES * min64(last_k, problem->line_count / AXES);
    budget.stores = plain(kept * copies + (run->proof ? PROOF_HELD_BYTES : 0));

    int64_t report = 2 * warm_start + (run->proof ? 6 * EVIDENCE_BYTES * areas : 0);
    if (run->repeatable) /* whose reports wait for their turn, however few threads run */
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

/* The first worker is no new thread. */
static struct footprint with_workers(struct footprint shared, int workers,
                                     const struct budget *budget) {
    return footprint_add(footprint_add(shared, workers, budget->each_thread), workers - 1,
                         memory_of_thread());
}

static bool fits(struct footprint need, const struct memory_limits *limits) {
    return need.touched <= limits->touched.left && need.mapped <= limits->mapped.left;
}

/* The stores fill slowly, so a run is not refused for them. Nor is it for address space: it may
 * never need all of that, and is told at once if it does. */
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
