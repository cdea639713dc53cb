#include "bound/tree/prices.h"

#include "bound/proof/ownership.h"
#include "core/power.h"

#include <math.h>
#include <string.h>

/* In an evenly spread city, a line gains the fee when everyone will pay for a walk this long. */
static double guess_walk(const struct problem *problem, double fee) {
    double weight = 0, extent = 1;
    for (int area = 0; area < problem->area_count; area++)
        weight += (double)problem->areas[area].weight;
    for (int axis = 0; axis < AXES; axis++)
        extent += (double)distance(problem->position[problem->first_line[axis + 1] - 1],
                                   problem->position[problem->first_line[axis]]) /
                  AXES;
    return sqrt(fee * extent / weight);
}

void prices_set(struct worker *w, int index, double price) {
    int areas = w->problem->area_count;
    double most = (double)w->relaxation.highest_cutoff,
           scale = (double)(INT64_C(1) << w->relaxation.shift);
    *(index < areas ? &w->top.price[index] : &w->top.constraints[index - areas].price) =
        (int64_t)((price > 0 ? price < most ? price : most : 0) * scale);
}

static void guess_prices(struct worker *w) {
    double fee = plan_guess_fee(&w->planner), walk = guess_walk(w->problem, fee);
    for (int area = 0; area < w->problem->area_count; area++)
        prices_set(w, area, fmin(walk * (double)w->problem->areas[area].weight, fee));
}

static double total_price(const struct iterate *iterate) {
    double total = 1e-9;
    for (int i = 0; i < iterate->price_count; i++)
        total += iterate->prices[i];
    return total;
}

/* Prices keep their pattern from one K to the next, and their total goes as a power of K. */
static void borrow_prices(struct worker *w, bool mixed, bool with_shares) {
    const struct iterate *a = &w->lent[0], *b = &w->lent[mixed];
    float k = (float)w->job->k, part = mixed ? w->job->mix : 0;
    float a_k = (float)w->job->warm_starts[0]->k, b_k = (float)w->job->warm_starts[mixed]->k;
    double ratio = mixed ? total_price(b) / total_price(a) : 1;
    double scale = mixed ? steady_pow(ratio, part) : a_k / k;
    double of_a = (1 - part) * scale, of_b = part * scale / ratio;
    for (int i = 0; i < a->price_count; i++)
        prices_set(w, i, of_a * a->prices[i] + of_b * b->prices[i]);
    if (!a->share_count || !b->share_count || !with_shares)
        return;
    struct lp_state *lp_state = &w->top.lp_state;
    float more = k / ((1 - part) * a_k + part * b_k);
    for (int line = 0; line < a->share_count; line++)
        lp_state->share[line] = more * ((1 - part) * a->shares[line] + part * b->shares[line]);
    lp_state->step_size = (part < 0.5F ? a : b)->step_size;
    lp_state->damping = (part < 0.5F ? a : b)->damping * (1 - w->tuning->step_recovery);
    lp_state->is_refining = (part < 0.5F ? a : b)->is_refining;
    lp_state->has_shares = true;
    lp_state->is_crowded = mixed; /* with the lines of both */
}

static bool read_warm_start(struct worker *w, int side) {
    w->lent[side].price_count = w->problem->area_count + w->top.constraint_count;
    w->lent[side].share_count = w->problem->line_count;
    return w->job->warm_starts[side] && warm_start_read(w->job->warm_starts[side], &w->lent[side]);
}

float prices_rough_step(const struct worker *w) {
    return w->tuning->rough_step_size * (1 + (float)(w->tuning->seed % 16) / 256);
}

void prices_enter(struct worker *w, float step_size) {
    const struct job *job = w->job;
    node_enter(&w->top, w->problem,
               job->subtree ? job->subtree : &(struct subtree){.band = {job->k, .width = 1}});
    worker_is_live(w, &w->top);
    relaxation_choose_shift(&w->relaxation, w->cutoff, w->top.band.width);
    w->top.lp_state.step_size = step_size;
}

void prices_start(struct worker *w, float step_size, bool with_shares) {
    prices_enter(w, step_size);
    cancel_point(&w->cancel);
    if (read_warm_start(w, 0))
        borrow_prices(w, read_warm_start(w, 1), with_shares);
    else
        guess_prices(w);
}

struct warm_start *prices_save(struct worker *w, const struct node *node,
                               enum precision precision) {
    const struct lp_state *lp_state = &node->lp_state;
    int areas = w->problem->area_count;
    bool warm = precision == ROUGH || !w->tuning->off[RULE_warm_subtrees];
    struct iterate iterate = {lp_state->step_size,
                              lp_state->damping,
                              lp_state->is_refining,
                              areas + node->constraint_count,
                              warm ? w->problem->line_count : 0,
                              w->lent[0].prices,
                              lp_state->share};
    float unit = ldexpf(1, -w->relaxation.shift);
    for (int area = 0; area < areas; area++)
        iterate.prices[area] = (float)node->price[area] * unit;
    for (int i = 0; i < node->constraint_count; i++)
        iterate.prices[areas + i] = (float)node->constraints[i].price * unit;
    struct warm_start *warm_start = warm_start_new(node->band.k, &iterate, precision);
    w->job->report.out_of_memory |= !warm_start;
    return warm_start;
}
