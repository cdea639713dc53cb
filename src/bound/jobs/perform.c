#include "bound/jobs/perform.h"

#include "bound/jobs/coarse.h"
#include "bound/proof/boxes.h"
#include "bound/proof/certify.h"
#include "bound/tree/evidence.h"
#include "bound/tree/planning.h"
#include "bound/tree/prices.h"
#include "bound/tree/search.h"
#include "bound/tree/tighten.h"

#include <math.h>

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
    if (run_should_stop(w->run) || !tighten_load(w, &w->top))
        return;
    if (tighten_evaluate(w, &w->top) && w->job->kind == JOB_STATION_BOUNDS &&
        !run_should_stop(w->run))
        tighten(w, &w->top, effort);
    else
        certify_every_k(&w->relaxation, w->job->k, w->run);
}

static void lend_prices(struct worker *w) {
    if (w->run->stop && !(w->run->checkpoint && w->report.iterations))
        return;
    w->report.root =
        prices_save(w, &w->top, w->problem->area_count > w->tuning->exact_areas ? ROUGH : EXACT);
}

static void search_boxes(struct worker *w) {
    w->report.out_of_memory =
        !certify_by_boxes(w->problem, w->job->k, w->job->budget, &w->report.work, w->run);
}

enum { MOST_STEPS = 5 };

static void (*const RECIPES[][MOST_STEPS])(struct worker *w) = {
    [JOB_ROOT] = {plan_one_way, prices_start, coarse_prices, bound_root, lend_prices},
    [JOB_SEARCH] = {prices_start, search_subtree},
    [JOB_ANNEAL] = {plan_by_annealing, plan_greedily},
    [JOB_BOXES] = {search_boxes},
    [JOB_STATION_BOUNDS] = {prices_start, bound_every_k, lend_prices, plan_from_shares},
    [JOB_STATION_FIRST_PLANS] = {plan_one_way, plan_from_best, plan_by_morphing, plan_greedily},
    [JOB_GRID_BOUNDS] = {prices_start, coarse_prices, bound_every_k, lend_prices},
    [JOB_GRID_FIRST_PLANS] = {plan_one_way, coarse_plan, plan_by_polishing, plan_greedily},
    [JOB_GRID_ANNEAL] = {coarse_plan, plan_by_polishing, plan_greedily},
    [JOB_STATION_ANNEAL] = {plan_by_annealing, plan_by_morphing, plan_greedily},
};

void worker_perform(struct worker *w, const struct job *job) {
    w->job = job;
    w->top.keeps_evidence = w->run->proof && !job_is_survey(job);
    w->report = (struct job_report){0};
    w->planner.network.work = w->planner.network.unpolled_from = 0;
    bool iterates =
        job->kind == JOB_ROOT || job->kind == JOB_SEARCH || job->kind == JOB_STATION_BOUNDS;
    w->report.out_of_memory = iterates && !worker_prepare_iteration(w);
    for (int step = 0; step < MOST_STEPS && RECIPES[job->kind][step] && !w->report.out_of_memory;
         step++)
        RECIPES[job->kind][step](w);
    if (w->top.evidence.size || w->top.evidence.failed) /* of a root */
        evidence_of_top(w);
    evidence_flush(w);
    w->report.work += w->planner.network.work / 2;
}
