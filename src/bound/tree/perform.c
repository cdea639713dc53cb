#include "bound/tree/perform.h"

#include "bound/heuristics/anneal.h"
#include "bound/proof/certify.h"
#include "bound/tree/prices.h"
#include "bound/tree/search.h"
#include "bound/tree/tighten.h"
#include "core/cpu.h"

/* Levels times areas. A job that would go deeper hands its subtrees back to the board. */
enum { PATH_BUDGET = 100000 };

#define ANNEALING_HEAT 0.1 /* in fees: enough to rearrange lines, too little to lose the plan */

struct worker *worker_new(struct run *run, const struct problem *problem, struct arena *arena) {
    struct worker *w;
    if (!ARENA_NEW(arena, w, 1))
        return NULL;
    w->run = run;
    w->arena = arena;
    w->problem = problem;
    w->kernel = KERNEL_FOR(run->kernel, bound);
    w->descent.levels = max_int(1, min_int(MAX_LEVELS, PATH_BUDGET / problem->area_count));
    node_init(&w->top, problem, arena);
    for (int side = 0; side < 2; side++)
        node_init(&w->descent.trial_children[side], problem, arena);
    relaxation_init(&w->relaxation, problem, arena);
    pdhg_init(&w->pdhg, problem, arena);
    branching_init(&w->branching, problem, arena);
    network_init(&w->planner.network, problem, run->kernel, arena);
    greedy_init(&w->planner.greedy, problem, run, arena);
    parallel_lines_init(&w->planner.parallel_lines, problem, arena);
    return arena->failed ? NULL : w;
}

/* Lends the network's plan to the K within an eighth of the job's. */
static void spread_plan(struct worker *w) {
    int k = w->job->k, reach = 1 + k / 8;
    const struct minima *minima = w->run->minima;
    if (!run_should_stop(w->run))
        greedy_spread(&w->planner.greedy, &w->planner.network, max_int(k - reach, minima->first_k),
                      min_int(k + reach, minima->last_k), w->run->minima);
}

static void start_k(struct worker *w) {
    int k = w->job->k;
    bool local_search = !w->run->probes.no_local_search;
    /* With few areas to a line, plans that mix both directions are far better. */
    bool try_parallel = local_search && 5 * k < 2 * w->problem->area_count;
    for (int axis = 0; axis < AXES && try_parallel && !run_should_stop(w->run); axis++) {
        int count = parallel_lines_find(&w->planner.parallel_lines, w->problem, axis, k, w->run);
        network_load(&w->planner.network, w->planner.parallel_lines.lines, count);
        network_offer(&w->planner.network, w->run->minima);
        if (w->planner.network.cost == worker_cutoff(w))
            spread_plan(w);
    }
    int64_t cost_before = worker_cutoff(w);
    prices_start(w);
    w->report.nodes++;
    if (run_should_stop(w->run) || tighten(w, &w->top, VISIT_ROOT))
        search_postpone(w, &w->top, 0, JOB_SEARCH);
    search_postpone(w, &w->top, 0, JOB_PRICES);
    if (local_search && worker_cutoff(w) < cost_before) {
        network_load_best(&w->planner.network, w->run->minima, k);
        spread_plan(w);
    }
}

static void converge_root(struct worker *w) {
    prices_start(w);
    tighten(w, &w->top, VISIT_CONVERGING);
    certify_root(w->problem, &w->top, w->job->k, w->run->minima);
    search_postpone(w, &w->top, 0, JOB_PRICES);
}

static void improve_plan(struct worker *w) {
    int64_t cost_before = worker_cutoff(w);
    network_load_best(&w->planner.network, w->run->minima, w->job->k);
    anneal(&w->planner.network, w->job->k, w->job->budget, ANNEALING_HEAT, w->job->seed, w->run);
    if (worker_cutoff(w) < cost_before)
        network_load_best(&w->planner.network, w->run->minima, w->job->k);
    spread_plan(w);
}

void worker_perform(struct worker *w, const struct job *job) {
    w->job = job;
    w->report = (struct job_report){0};
    w->planner.network.work = 0;
    if (job->kind == JOB_ROOT)
        start_k(w);
    else if (job->kind == JOB_ANNEAL)
        improve_plan(w);
    else if (job->kind == JOB_CONVERGE)
        converge_root(w);
    else
        search_subtree(w);
    w->report.work += w->planner.network.work / 2;
}
