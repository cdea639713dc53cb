#include "bound/tree/perform.h"

#include "bound/proof/certify.h"
#include "bound/tree/evidence.h"
#include "bound/tree/planning.h"
#include "bound/tree/prices.h"
#include "bound/tree/search.h"
#include "bound/tree/tighten.h"
#include "system/cpu.h"

#include <math.h>

/* Levels times areas. A job that would go deeper hands its subtrees back to the board. */
enum { PATH_BUDGET = 100000 };

struct worker *worker_new(struct run *run, const struct problem *problem,
                          struct pseudo_costs *pseudo_costs, struct arena *arena) {
    struct worker *w;
    if (!ARENA_NEW(arena, w, 1))
        return NULL;
    w->run = run;
    w->arena = arena;
    w->problem = problem;
    w->tuning = problem->tuning;
    w->kernel = KERNEL_FOR(run->kernel, bound);
    w->descent.levels = max_int(1, min_int(MAX_LEVELS, PATH_BUDGET / problem->area_count));
    node_init(&w->top, problem, arena);
    for (int side = 0; side < 2; side++)
        node_init(&w->descent.trial_children[side], problem, arena);
    relaxation_init(&w->relaxation, problem, arena);
    pdhg_init(&w->pdhg, problem, arena);
    branching_init(&w->branching, problem, pseudo_costs, arena);
    network_init(&w->planner.network, problem, run->kernel, arena);
    greedy_init(&w->planner.greedy, problem, run, arena);
    medians_init(&w->planner.medians, problem, arena);
    return arena->failed ? NULL : w;
}

static void bound_root(struct worker *w) {
    const struct tuning *t = w->tuning;
    struct effort effort = {.iterations = t->iterations,
                            .most_rounds = t->root_rounds,
                            .rise = t->root_rise,
                            .drift = t->root_drift,
                            .narrow_gap = t->narrow_gap};
    w->report.nodes++;
    if (run_should_stop(w->run) ||
        (tighten_load(w, &w->top) && tighten_evaluate(w, &w->top) && tighten(w, &w->top, effort)))
        search_postpone(w, &w->top, 0);
    certify_root(w->problem, &w->top, w->run->minima);
}

static void bound_every_k(struct worker *w) {
    const struct tuning *t = w->tuning;
    struct effort effort = {.iterations = t->station_iterations,
                            .most_rounds = t->station_rounds,
                            .first_rise = w->top.steering.has_shares ? t->station_rise : 0,
                            .rise = t->station_rise,
                            .drift = INFINITY,
                            .bounds_every_k = true};
    if (!tighten_load(w, &w->top))
        return;
    if (tighten_evaluate(w, &w->top) && !run_should_stop(w->run))
        tighten(w, &w->top, effort);
    else
        certify_every_k(&w->relaxation, w->job->k, w->run);
}

static void lend_prices(struct worker *w) {
    w->report.root = prices_save(w, &w->top);
}

enum { MOST_STEPS = 4 };

static void (*const RECIPES[][MOST_STEPS])(struct worker *w) = {
    [JOB_ROOT] = {plan_one_way, prices_start, bound_root, lend_prices},
    [JOB_SEARCH] = {prices_start, search_subtree},
    [JOB_ANNEAL] = {plan_by_annealing, plan_greedily},
    [JOB_STATION_BOUNDS] = {prices_start, bound_every_k, lend_prices, plan_from_shares},
    [JOB_STATION_FIRST_PLANS] = {plan_one_way, plan_from_best, plan_by_morphing, plan_greedily},
    [JOB_STATION_ANNEAL] = {plan_by_annealing, plan_by_morphing, plan_greedily},
};

void worker_perform(struct worker *w, const struct job *job) {
    w->job = job;
    w->top.keeps_evidence = w->run->proof && !job_is_survey(job);
    w->report = (struct job_report){0};
    w->planner.network.work = w->planner.network.unpolled_from = 0;
    for (int step = 0; step < MOST_STEPS && RECIPES[job->kind][step]; step++)
        RECIPES[job->kind][step](w);
    if (w->top.evidence.size || w->top.evidence.failed) /* of a root */
        evidence_of_top(w);
    evidence_flush(w);
    w->report.work += w->planner.network.work / 2;
}
