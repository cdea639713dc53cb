/* The coarse city is a problem with a job and minima of its own, so that nothing proved of it can
 * pass for a bound on the whole. */
#include "bound/jobs/coarse.h"

#include "bound/model/grid.h"
#include "bound/tree/prices.h"
#include "bound/tree/tighten.h"

#include <math.h>

struct coarse {
    struct worker *whole, *worker;
    struct grid grid;
    struct job job;
};

/* The whole city's best plan, with each line moved to the grid. */
static void adopt_plan(struct coarse *c) {
    struct editor *editor = &c->worker->planner.editor;
    struct chained_plan plan = minima_plan(&c->whole->job->minima, c->job.k);
    int count = 0;
    for (struct plan_reader reader = plan_reader_of(&plan);
         count < c->grid.coarse->line_count && plan_reader_next(&reader);)
        editor->lines[count++] =
            grid_coarse_line(&c->grid, line_with_key(c->whole->problem, reader.line));
    editor_load(editor, editor->lines, count);
    editor_offer(editor, &c->job.minima);
}

/* False if the work was not done. */
static bool visit(struct coarse *c, const int64_t *prices, unsigned equipment,
                  void (*work)(struct coarse *c)) {
    struct worker *w = c->whole;
    struct report *report = &w->job->report;
    int k = w->job->k;
    if (!w->job->grid_side || cancel_poll(&w->cancel) || !use_rule(w->tuning, RULE_grids) ||
        !grid_init(&c->grid, w->problem, w->job->grid_side, prices, &w->scratch) ||
        !ARENA_NEW(&w->scratch, c->worker, 1))
        return false;
    const struct problem *coarse = c->grid.coarse;
    c->job = (struct job){w->job->kind, k, k, k, .seed = w->job->seed};
    worker_init(c->worker, coarse, w->cancel.run, &w->scratch);
    struct k_list list = {&(struct k_range){(size_t)k, (size_t)k}, 1};
    bool ready = minima_init(&c->job.minima, list, coarse->base_cost * coarse->unit) &&
                 worker_take(c->worker, &c->job, equipment);
    if (ready) {
        adopt_plan(c);
        work(c);
        report->work += c->job.report.work + c->worker->planner.editor.work / 2;
        report->iterations += c->job.report.iterations;
    }
    ready &= worker_put_down(c->worker);
    report->out_of_memory |= !ready || c->job.minima.out_of_memory || c->job.report.out_of_memory;
    minima_destroy(&c->job.minima);
    return ready;
}

static void lift_prices(struct coarse *c) {
    struct worker *w = c->whole;
    const struct problem *coarse = c->grid.coarse;
    const struct node *top = &c->worker->top;
    double length = ldexp(c->grid.step, -c->worker->relaxation.shift);
    struct corner *corner = c->grid.corners;
    cancel_point(&w->cancel);
    for (int area = 0; area < coarse->area_count; area++, corner++) {
        while (!corner->weight)
            corner++;
        corner->reach = length * (double)top->price[area] / (double)coarse->areas[area].weight;
    }
    for (int area = 0; area < w->problem->area_count; area++) {
        const struct site *site = &w->problem->areas[area];
        prices_set(w, area, grid_reach_at(&c->grid, site) * (double)site->weight);
    }
    for (int line = 0; line < w->problem->line_count; line++)
        w->top.lp_state.share[line] = 0;
    for (int line = 0; line < coarse->line_count; line++)
        w->top.lp_state.share[grid_whole_line(&c->grid, line)] = top->lp_state.share[line];
    w->top.lp_state.step_size = top->lp_state.step_size;
    w->top.lp_state.has_shares = top->lp_state.has_shares;
}

static void find_prices(struct coarse *c) {
    struct worker *w = c->worker;
    const struct tuning *t = w->tuning;
    prices_enter(w, prices_rough_step(w));
    double length = ldexp(1.0 / c->grid.step, -c->whole->relaxation.shift);
    const struct corner *corner = c->grid.corners;
    for (int area = 0; area < w->problem->area_count; area++, corner++) {
        while (!corner->weight)
            corner++;
        prices_set(w, area, length * corner->reach * (double)w->problem->areas[area].weight);
    }
    struct effort effort = {.iterations = t->interval_iterations,
                            .most_rounds = t->grid_rounds,
                            .rise = t->grid_rise,
                            .drift = INFINITY,
                            .bounds_every_k = true};
    if (tighten_load(w, &w->top) && tighten_evaluate(w, &w->top))
        tighten(w, &w->top, effort);
}

void coarse_prices(struct worker *w) {
    struct coarse c = {.whole = w};
    if (visit(&c, w->top.price, FOR_PLANS | FOR_PRICES | FOR_ITERATION, find_prices))
        lift_prices(&c);
}

static void find_plan(struct coarse *c) {
    struct planner *planner = &c->worker->planner;
    const struct tuning *tuning = c->whole->tuning;
    int64_t budget = (int64_t)(tuning->grid_annealing * (float)c->whole->job->budget);
    plan_by_polishing(planner);
    plan_by_annealing(planner, budget);
    plan_from_best(planner);
}

void coarse_plan(struct worker *w) {
    struct coarse c = {.whole = w};
    if (!visit(&c, NULL, FOR_PLANS, find_plan)) {
        plan_from_best(&w->planner);
        return;
    }
    struct editor *coarse = &c.worker->planner.editor, *whole = &w->planner.editor;
    for (int i = 0; i < coarse->count; i++)
        whole->lines[i] = grid_whole_line(&c.grid, coarse->lines[i]);
    editor_load(whole, whole->lines, coarse->count);
    plan_by_polishing(&w->planner);
}
