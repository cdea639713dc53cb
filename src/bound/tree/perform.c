#include "bound/tree/perform.h"

#include "bound/proof/certify.h"
#include "bound/tree/evidence.h"
#include "bound/tree/planning.h"
#include "bound/tree/prices.h"
#include "bound/tree/search.h"
#include "bound/tree/tighten.h"
#include "system/cpu.h"

/* Levels times areas. A job that would go deeper hands its subtrees back to the board. */
enum { PATH_BUDGET = 100000 };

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
    w->top.keeps_evidence = run->proof;
    for (int side = 0; side < 2; side++)
        node_init(&w->descent.trial_children[side], problem, arena);
    relaxation_init(&w->relaxation, problem, arena);
    pdhg_init(&w->pdhg, problem, arena);
    branching_init(&w->branching, problem, arena);
    if (run->probes.poor_prices) /* a demand takes effect only through its price */
        w->branching.proposals.most_demands = 2;
    network_init(&w->planner.network, problem, run->kernel, arena);
    greedy_init(&w->planner.greedy, problem, run, arena);
    medians_init(&w->planner.medians, problem, arena);
    return arena->failed ? NULL : w;
}

static void start_k(struct worker *w) {
    int k = w->job->band.k;
    bool local_search = !w->run->probes.no_local_search;
    if (local_search)
        plan_one_way(w);
    int64_t cost_before = worker_cutoff(w);
    prices_start(w);
    w->report.nodes++;
    if (run_should_stop(w->run) || tighten(w, &w->top, VISIT_ROOT))
        search_postpone(w, &w->top, 0, JOB_SEARCH);
    search_postpone(w, &w->top, 0, JOB_PRICES);
    if (local_search && worker_cutoff(w) < cost_before) {
        network_load_best(&w->planner.network, w->run->minima, k);
        plan_spread(w);
    }
}

static void converge_root(struct worker *w) {
    prices_start(w);
    tighten(w, &w->top, VISIT_CONVERGING);
    certify_root(w->problem, &w->top, w->run->minima);
    search_postpone(w, &w->top, 0, JOB_PRICES);
}

static void survey_bounds(struct worker *w) {
    prices_start(w);
    bool open = tighten(w, &w->top, VISIT_SURVEY);
    certify_root(w->problem, &w->top, w->run->minima);
    if (run_should_stop(w->run))
        return;
    search_postpone(w, &w->top, 0, JOB_PRICES);
    if (open && !w->run->probes.no_local_search)
        plan_from_shares(w);
}

static void survey_plans(struct worker *w) {
    if (w->job->budget) {
        plan_from_neighbours(w);
        plan_by_annealing(w);
        return;
    }
    plan_one_way(w);
    network_load_best(&w->planner.network, w->run->minima, w->job->band.k);
    plan_spread(w);
}

void worker_perform(struct worker *w, const struct job *job) {
    w->job = job;
    w->report = (struct job_report){0};
    w->planner.network.work = w->planner.network.unpolled_from = 0;
    if (job->kind == JOB_ROOT)
        start_k(w);
    else if (job->kind == JOB_ANNEAL)
        plan_by_annealing(w);
    else if (job->kind == JOB_SURVEY_BOUNDS)
        survey_bounds(w);
    else if (job->kind == JOB_SURVEY_PLANS)
        survey_plans(w);
    else if (job->kind == JOB_CONVERGE)
        converge_root(w);
    else
        search_subtree(w);
    if (w->top.evidence.size || w->top.evidence.failed) /* of a root */
        evidence_of_top(w);
    evidence_flush(w);
    w->report.work += w->planner.network.work / 2;
}
