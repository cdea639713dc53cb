/* The coarse city gets a run and a worker of its own, so that nothing proved of it can pass for a
 * bound on the whole. */
#include "bound/jobs/coarse.h"

#include "bound/model/grid.h"
#include "bound/tree/planning.h"
#include "bound/tree/prices.h"
#include "bound/tree/tighten.h"

#include <math.h>

struct coarse {
    struct worker *whole, *worker;
    struct grid grid;
    struct job job;
    struct run run;
    struct minima minima;
    struct arena arena;
};

static void follow_stop(void *context) {
    struct coarse *c = context;
    if (run_should_stop(c->whole->run))
        run_stop(&c->run, RAILPLAN_CANCELLED);
}

/* The whole city's best plan for k, with each line moved to the grid. */
static void adopt_plan(struct coarse *c, int k) {
    struct network *network = &c->worker->planner.network;
    struct chained_plan plan = minima_hold_plan(c->whole->run->minima, k);
    int count = 0;
    for (struct plan_reader reader = plan_reader_of(&plan);
         count < c->grid.coarse->line_count && plan_reader_next(&reader);)
        network->lines[count++] =
            grid_coarse_line(&c->grid, line_with_key(c->whole->problem, reader.line));
    chain_release(plan.chain);
    network_load(network, network->lines, count);
    network_offer(network, &c->minima);
}

static void visit(struct worker *w, const int64_t *prices, void (*work)(struct coarse *c)) {
    int k = w->job->k;
    struct coarse c = {.whole = w,
                       .job = {w->job->kind, k, k, k,
                               (int64_t)(w->tuning->grid_annealing * (float)w->job->budget),
                               .seed = w->job->seed},
                       .run = {.kernel = w->run->kernel,
                               .probes.garbage_floats = w->run->probes.garbage_floats,
                               .minima = &c.minima,
                               .deadline = INFINITY,
                               .chore = follow_stop,
                               .chore_context = &c}};
    if (!w->job->grid_side || run_should_stop(w->run) || !use_rule(w->tuning, RULE_grids))
        return;
    if (grid_init(&c.grid, w->problem, w->job->grid_side, prices, &c.arena)) {
        const struct problem *coarse = c.grid.coarse;
        struct k_list list = {&(struct k_range){(size_t)k, (size_t)k}, 1};
        if (minima_init(&c.minima, list, coarse->base_cost * coarse->unit) &&
            (c.worker = worker_new(&c.run, coarse, w->branching.pseudo_costs, &c.arena))) {
            c.worker->job = &c.job;
            adopt_plan(&c, k);
            work(&c);
            w->report.work += c.worker->report.work + c.worker->planner.network.work / 2;
            w->report.iterations += c.worker->report.iterations;
        }
        minima_destroy(&c.minima);
    }
    w->report.out_of_memory |= !c.worker || c.arena.failed || c.minima.out_of_memory;
    arena_free(&c.arena);
}

static void lift_prices(struct coarse *c) {
    struct worker *w = c->whole;
    const struct problem *coarse = c->grid.coarse;
    const struct node *top = &c->worker->top;
    double length = ldexp(c->grid.step, -c->worker->relaxation.shift);
    struct corner *corner = c->grid.corners;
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
        w->top.steering.share[line] = 0;
    for (int line = 0; line < coarse->line_count; line++)
        w->top.steering.share[grid_whole_line(&c->grid, line)] = top->steering.share[line];
    w->top.steering.step_size = top->steering.step_size;
    w->top.steering.has_shares = top->steering.has_shares;
}

static void find_prices(struct coarse *c) {
    struct worker *w = c->worker;
    const struct tuning *t = w->tuning;
    if (!worker_prepare_iteration(w))
        return;
    prices_enter(w);
    double length = ldexp(1.0 / c->grid.step, -c->whole->relaxation.shift);
    const struct corner *corner = c->grid.corners;
    for (int area = 0; area < w->problem->area_count; area++, corner++) {
        while (!corner->weight)
            corner++;
        prices_set(w, area, length * corner->reach * (double)w->problem->areas[area].weight);
    }
    struct effort effort = {.iterations = t->station_iterations,
                            .most_rounds = t->grid_rounds,
                            .rise = t->grid_rise,
                            .drift = INFINITY,
                            .bounds_every_k = true};
    if (tighten_load(w, &w->top) && tighten_evaluate(w, &w->top))
        tighten(w, &w->top, effort);
    lift_prices(c);
}

void coarse_prices(struct worker *w) {
    visit(w, w->top.price, find_prices);
}

static void find_plan(struct coarse *c) {
    struct network *coarse = &c->worker->planner.network, *whole = &c->whole->planner.network;
    int reach = c->whole->tuning->grid_neighbours;
    for (int k = c->job.k - reach; k <= c->job.k + reach; k++)
        if (minima_asks(c->whole->run->minima, k)) {
            adopt_plan(c, k);
            plan_by_polishing(c->worker);
        }
    plan_by_turning(c->worker);
    plan_by_annealing(c->worker);
    plan_from_best(c->worker);
    for (int i = 0; i < coarse->count; i++)
        whole->lines[i] = grid_whole_line(&c->grid, coarse->lines[i]);
    network_load(whole, whole->lines, coarse->count);
}

void coarse_plan(struct worker *w) {
    visit(w, NULL, find_plan);
}
