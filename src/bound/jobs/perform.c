#include "bound/jobs/perform.h"

#include "bound/jobs/coarse.h"
#include "bound/jobs/start.h"
#include "bound/proof/boxes.h"
#include "bound/proof/certify.h"
#include "bound/proof/sweep.h"
#include "bound/tree/evidence.h"
#include "bound/tree/prices.h"
#include "bound/tree/rounding.h"
#include "bound/tree/search.h"
#include "bound/tree/tighten.h"
#include "system/cpu.h"

#include <math.h>

static void sweep(struct worker *w) {
    certify_one_line(w->problem, w->job, &w->cancel, &w->scratch);
}

static void search_boxes(struct worker *w) {
    certify_by_boxes(w->problem, w->job, KERNEL_FOR(w->kernel, corners), &w->cancel, &w->scratch);
}

static void lend_prices(struct worker *w) {
    if (!cancel_is_set(&w->cancel) || w->job->report.iterations)
        w->job->report.root = prices_save(
            w, &w->top, w->problem->area_count > w->tuning->exact_areas ? ROUGH : EXACT);
}

/* Among ties, a root does better without the shares of another K. */
static void visit_root(struct worker *w) {
    const struct tuning *t = w->tuning;
    struct effort effort = {.iterations = t->iterations,
                            .most_rounds = t->root_rounds,
                            .rise = t->root_rise,
                            .drift = t->root_drift,
                            .narrow_gap = t->narrow_gap};
    plan_one_way(&w->planner);
    prices_start(w, prices_rough_step(w), false);
    w->job->report.nodes++;
    if (cancel_poll(&w->cancel) ||
        (tighten_load(w, &w->top) && tighten_evaluate(w, &w->top) && tighten(w, &w->top, effort)))
        search_postpone(w, &w->top, 0);
    certify_root(w->problem, &w->top, &w->job->minima);
    if (w->top.evidence.size || w->top.evidence.failed)
        evidence_of_top(w);
    lend_prices(w);
}

static void search(struct worker *w) {
    prices_start(w, w->tuning->step_size, true);
    search_subtree(w);
}

static void start_interval(struct worker *w) {
    w->top.keeps_evidence = false; /* the curve has its own */
    prices_start(w, prices_rough_step(w), true);
}

/* A visit has too few rounds to find these out. With many areas to a line, full steps overshoot in
 * a lumpy city. With few, guessed prices have far to go. */
static void suit_steps(struct worker *w) {
    static const float SPREAD_DAMPING = 0.3F, GUESSED_STRIDE = 3;
    struct lp_state *lp_state = &w->top.lp_state;
    if (shares_spread(w->problem, w->job->k))
        lp_state->damping = SPREAD_DAMPING;
    else if (!lp_state->has_shares)
        lp_state->step_size *= GUESSED_STRIDE;
}

/* Rounds lengthen with each visit. Short ones can end before the bound moves, time after time. With
 * lent shares one round does nearly all that more would. */
static void bound_at_interval(struct worker *w) {
    enum { LONGEST_ROUND = 9 }; /* in those of a first visit */
    float length = fminf(w->job->length, LONGEST_ROUND);
    const struct tuning *t = w->tuning;
    start_interval(w);
    suit_steps(w);
    struct effort effort = {.iterations = (int)(length * (float)t->interval_iterations),
                            .most_rounds = t->interval_rounds,
                            .first_rise = w->top.lp_state.has_shares ? INFINITY : 0,
                            .rise = t->interval_rise,
                            .drift = INFINITY,
                            .enough_gap =
                                t->interval_remainder * minima_gap(&w->job->minima, w->job->k),
                            .bounds_every_k = true};
    if (cancel_poll(&w->cancel) || !tighten_load(w, &w->top))
        return;
    if (tighten_evaluate(w, &w->top) && !cancel_poll(&w->cancel))
        tighten(w, &w->top, effort);
    else
        certify_every_k(&w->relaxation, w->job);
    lend_prices(w);
    round_interval_shares(w);
}

static void bound_on_grid(struct worker *w) {
    start_interval(w);
    coarse_prices(w);
    if (cancel_poll(&w->cancel) || !tighten_load(w, &w->top))
        return;
    tighten_evaluate(w, &w->top);
    certify_every_k(&w->relaxation, w->job);
    lend_prices(w);
    round_interval_shares(w);
}

static void anneal_one_k(struct worker *w) {
    plan_by_annealing(&w->planner, w->job->budget);
    plan_greedily(&w->planner);
}

static void plan_at_interval(struct worker *w) {
    if (!w->job->visits)
        plan_one_way(&w->planner);
    if (w->job->grid_side)
        coarse_plan(w);
    else if (!plan_by_messages(&w->planner, w->job->budget))
        plan_by_annealing(&w->planner, w->job->budget);
    plan_greedily(&w->planner);
    plan_nearby(&w->planner);
}

enum { FOR_BOUNDS = FOR_PLANS | FOR_PRICES | FOR_ITERATION };

static const struct {
    void (*steps)(struct worker *w);
    unsigned equipment;
    int overhead; /* for each area: the work of the passes that no step counts */
} RECIPES[JOB_KINDS] = {
    [JOB_SWEEP] = {sweep, 0, 60},
    [JOB_CLOSING] = {start_by_closing, FOR_PLANS, 120},
    [JOB_COVER] = {start_from_cover, FOR_PLANS, 80},
    [JOB_ROOT] = {visit_root, FOR_BOUNDS, 150},
    [JOB_SEARCH] = {search, FOR_BOUNDS | FOR_TREES, 50},
    [JOB_ANNEAL] = {anneal_one_k, FOR_PLANS, 10},
    [JOB_BOXES] = {search_boxes, 0, 200},
    [JOB_PRICES] = {bound_at_interval, FOR_BOUNDS, 150},
    [JOB_PLANS] = {plan_at_interval, FOR_PLANS, 20},
    [JOB_GRID_PRICES] = {bound_on_grid, FOR_PLANS | FOR_PRICES, 180},
    [JOB_GRID_PLANS] = {plan_at_interval, FOR_PLANS, 50},
};

static void follow_recipe(struct worker *w, struct job *job) {
    jmp_buf abandon;
    w->cancel.abandon = problem_is_prompt(w->problem) ? NULL : &abandon;
    if (setjmp(abandon)) {
        job->report.abandoned = true;
    } else {
        cancel_point(&w->cancel);
        RECIPES[job->kind].steps(w);
    }
    w->cancel.abandon = NULL;
}

void perform(struct worker *w, struct job *job) {
    struct report *report = &job->report;
    w->top.keeps_evidence = job->keeps_evidence;
    if (worker_take(w, job, RECIPES[job->kind].equipment))
        follow_recipe(w, job);
    int64_t overhead = (int64_t)RECIPES[job->kind].overhead * w->problem->area_count;
    report->work = problem_work(w->problem, report->work + w->planner.editor.work / 2 + overhead);
    report->out_of_memory |= !worker_put_down(w) || report->cost_updates.failed;
}
