/* This file moves prices and plans between the city and a coarse grid, and runs the search on the
 * grid. See coarse.h. Prices travel as "reaches": a reach is a price divided by its weight, which
 * is the longest walk that the price would pay for. */
#include "bound/curve/coarse.h"

#include "bound/curve/grid.h"

#include <math.h>
#include <string.h>

/* Returns the first corner from this one on that has any weight. The coarse problem's areas are
 * exactly those corners, in the same order. */
static struct corner *next_weighted(struct corner *corner) {
    while (!corner->weight)
        corner++;
    return corner;
}

/* Sets the price of each coarse area to its corner's reach times its weight. grid_init has left the
 * reaches in the fixed point of the city's root. */
static void lower_prices(const struct grid *grid, const struct root *whole, struct root *coarse) {
    double length = ldexp(1.0 / grid->step, -whole->lp.relaxation.shift);
    struct corner *corner = grid->corners;
    for (int area = 0; area < grid->coarse->area_count; area++, corner++) {
        corner = next_weighted(corner);
        start_set_price(&coarse->lp.relaxation, &coarse->node, area,
                        length * corner->reach * (double)grid->coarse->areas[area].weight);
    }
}

/* Gives each area of the city the price that is interpolated from its four corners. Also copies the
 * grid's shares to the same lines of the city, and the step size. */
static void lift_prices(struct grid *grid, const struct root *coarse, struct root *whole) {
    const struct node *from = &coarse->node;
    double length = ldexp(grid->step, -coarse->lp.relaxation.shift);
    struct corner *corner = grid->corners;
    for (int area = 0; area < grid->coarse->area_count; area++, corner++) {
        corner = next_weighted(corner);
        corner->reach =
            length * (double)from->price[area] / (double)grid->coarse->areas[area].weight;
    }
    for (int area = 0; area < grid->whole->area_count; area++) {
        const struct site *site = &grid->whole->areas[area];
        start_set_price(&whole->lp.relaxation, &whole->node, area,
                        grid_reach_at(grid, site) * (double)site->weight);
    }
    struct lp_state *to = &whole->node.lp_state;
    memset(to->share, 0, (size_t)grid->whole->line_count * sizeof *to->share);
    for (int line = 0; line < grid->coarse->line_count; line++)
        to->share[grid_whole_line(grid, line)] = from->lp_state.share[line];
    to->step_size = from->lp_state.step_size;
}

void coarse_prices(struct root *whole, struct job *job, struct arena *scratch) {
    const struct relaxation *r = &whole->lp.relaxation;
    const struct tuning *t = r->problem->tuning;
    struct grid grid;
    struct root *coarse;
    if (!grid_init(&grid, r->problem, job->grid_side, whole->node.price, scratch) ||
        !ARENA_NEW(scratch, coarse, 1))
        return;
    /* The city's root is idle meanwhile, so the grid's root reuses its block of working arrays. */
    *coarse = (struct root){.block = whole->block, .block_size = whole->block_size};
    root_init(coarse, grid.coarse, true, r->cancel, scratch);
    if (scratch->failed)
        return;
    /* The grid has no plan. Its cutoff is taken to be the same fraction of the cost with no new
     * lines as the city's cutoff is. */
    double part = (double)whole->cutoff / (double)r->problem->base_cost;
    root_begin(coarse, job->k, (int64_t)(part * (double)grid.coarse->base_cost));
    lower_prices(&grid, whole, coarse);
    for (bool goes_on = root_evaluate(coarse); goes_on;)
        goes_on = root_run_round(coarse, t->grid_iterations, coarse->rounds ? t->grid_rise : 0,
                                 &job->report);
    cancel_point(r->cancel);
    lift_prices(&grid, coarse, whole);
}

/* Loads the plan of `from` into `to`, with each line replaced by match(grid, line). */
static void move_plan(const struct grid *grid, const struct editor *from, struct editor *to,
                      int match(const struct grid *grid, int line)) {
    int count = min_int(from->count, to->problem->line_count);
    for (int i = 0; i < count; i++)
        to->lines[i] = match(grid, from->lines[i]);
    editor_load(to, to->lines, count);
}

void coarse_plan(struct planner *whole, struct job *job, struct arena *scratch) {
    struct grid grid;
    struct planner coarse = {0};
    struct minima minima;
    plan_from_best(whole);
    if (!grid_init(&grid, whole->editor.problem, job->grid_side, NULL, scratch))
        return;
    /* This cancellation never abandons the job. The local minima hold plans on the heap, which a
     * jump past minima_destroy would leak. */
    struct cancellation cancel = {.run = whole->editor.cancel->run};
    editor_init(&coarse.editor, grid.coarse, &cancel, scratch);
    planner_aim(&coarse, &minima, job->k, job->k, job->k, job->seed, scratch);
    struct k_list list = {&(struct k_range){(size_t)job->k, (size_t)job->k}, 1};
    if (minima_init(&minima, list, grid.coarse->base_cost * grid.coarse->unit) &&
        !scratch->failed) {
        move_plan(&grid, &whole->editor, &coarse.editor, grid_coarse_line);
        editor_offer(&coarse.editor, &minima);
        plan_by_polishing(&coarse);
        plan_by_annealing(&coarse,
                          (int64_t)(grid.coarse->tuning->grid_annealing * (float)job->budget));
        plan_from_best(&coarse);
    }
    scratch->failed |= !minima.entries || minima.out_of_memory;
    minima_destroy(&minima);
    job->report.work += coarse.editor.work / 2;
    move_plan(&grid, &coarse.editor, &whole->editor, grid_whole_line);
    plan_by_polishing(whole);
}
