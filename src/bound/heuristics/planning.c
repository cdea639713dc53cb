#include "bound/heuristics/planning.h"

#include "bound/editor/messages.h"
#include "bound/heuristics/anneal.h"
#include "bound/heuristics/splice.h"
#include "bound/proof/cutoffs.h"
#include "core/power.h"

#include <math.h>

static const double SPLICED_STEP = 0.15; /* in the logarithm of K: the K between then lose 0.6% */
enum { LEEWAY = 32 }; /* the ends of a splice may miss their K by one in this many */

void planner_aim(struct planner *p, struct minima *minima, int k, int fewest, int most,
                 uint64_t seed, struct arena *tables) {
    *p = (struct planner){p->editor.problem, p->editor, .tables = tables, minima, k, fewest, most,
                          .seed = seed};
    greedy_init(&p->greedy, p->problem, tables);
    medians_init(&p->medians, p->problem, tables);
}

static void list_points(struct planner *p) {
    double cost_per_line = (double)cutoff_of(p->problem, p->minima, p->k) / p->k,
           pools = p->pools_per_line;
    if (!minima_has_plan_near(p->minima,
                              p->k)) /* In an even city, the cost falls about as 1 / K. */
        cost_per_line *= (minima_at(p->minima, p->k)->line_count + 1.0) / p->k;
    cancel_point(p->editor.cancel);
    medians_list(&p->medians, pools ? 4 * cost_per_line / (pools * pools) : 0);
}

/* A rough plan is spread to the K around it, so any number of lines near k will do. */
static int find_medians(struct planner *p, int k) {
    int leeway = p->pools_per_line ? (p->most - p->fewest) / 16 : 0;
    p->editor.work += INT64_C(200) * p->medians.points;
    return medians_find(&p->medians, k, leeway, p->editor.cancel);
}

/* Offers the best lines for the present directions. False if stopped. */
static bool fit_lines(struct planner *p, int k) {
    list_points(p);
    int count = find_medians(p, k);
    if (count < 0)
        return false;
    editor_load(&p->editor, p->medians.lines, count);
    editor_offer(&p->editor, p->minima);
    return true;
}

void plan_from_best(struct planner *p) {
    editor_load_best(&p->editor, p->minima, p->k);
}

/* The slope of the curve of costs, or else what it costs to give up a line of the best plan. */
double plan_guess_fee(struct planner *p) {
    const struct minima *minima = p->minima;
    int fewest = max_int(p->fewest, minima->first_k), most = min_int(p->most, minima->last_k);
    if (fewest < p->k && p->k < most) { /* a chord has the slope of its middle */
        fewest = max_int(fewest, 2 * p->k - most);
        most = 2 * p->k - fewest;
    }
    int64_t fall = 0;
    if (fewest < most && minima_at(minima, fewest)->asked && minima_at(minima, most)->asked)
        fall = cutoff_of(p->problem, minima, fewest) - cutoff_of(p->problem, minima, most);
    if (fall > 0) /* a flat curve shows only that its plans are poor */
        return fmax(1, (double)fall / (most - fewest));
    plan_from_best(p);
    double cost = (double)p->editor.cost;
    return fmax((double)editor_cheapest_closing(&p->editor), cost / p->problem->area_count);
}

void plan_one_way(struct planner *p) {
    for (int axis = 0; axis < AXES && !cancel_is_set(p->editor.cancel) &&
                       use_rule(p->problem->tuning, RULE_one_way);
         axis++) {
        medians_along(&p->medians, axis);
        fit_lines(p, p->k);
    }
}

/* Each round refits the lines to the directions, and so the directions to the lines. */
void plan_by_polishing(struct planner *p) {
    const struct editor *editor = &p->editor;
    for (double before = INFINITY;
         (double)editor->cost < before * (1 - p->problem->tuning->polishing_gain) &&
         !cancel_is_set(p->editor.cancel);) {
        before = editor->count > p->k ? INFINITY : (double)editor->cost;
        medians_following(&p->medians, editor);
        fit_lines(p, p->k);
    }
}

/* Returns the number of lines that suits the present directions and the fee. */
static int fit_to_fee(struct planner *p, double fee) {
    list_points(p);
    p->editor.work += INT64_C(50) * p->medians.points;
    return medians_at_fee(&p->medians, fee, p->editor.cancel);
}

/* With many areas to a line, the first fit turns enough of them to be worth a second. */
void plan_at_fee(struct planner *p, double fee) {
    for (int fits = 1 + plan_is_sparse(p->problem, p->k); fits; fits--) {
        medians_following(&p->medians, &p->editor);
        editor_load(&p->editor, p->medians.lines, fit_to_fee(p, fee));
    }
}

bool plan_is_promising(const struct planner *p) {
    struct stage stage = editor_stage(&p->editor);
    return stage.count < p->minima->first_k || stage.count > p->minima->last_k ||
           minima_would_gain(p->minima, stage.count, stage.cost);
}

/* The directions suit the number of lines that the fee gives, so that number stands if it is near
 * enough to be spread to k. */
bool plan_by_messages(struct planner *p, int64_t budget) {
    struct editor *editor = &p->editor;
    struct messages messages;
    if (!messages_init(&messages, p->problem, p->k, p->tables) ||
        !use_rule(p->problem->tuning, RULE_messages))
        return false;
    double fee = plan_guess_fee(p);
    plan_from_best(p);
    messages_exchange(&messages, editor, fee, budget);
    messages_decide(&messages, p->medians.served);
    int count = fit_to_fee(p, fee);
    if (2 * count < p->k + p->fewest || 2 * count > p->k + p->most)
        count = find_medians(p, p->k);
    if (count < 0)
        return false;
    editor_load(editor, p->medians.lines, count);
    return plan_is_promising(p);
}

/* With many areas to a line, one line more or less should move all the others, which greedy steps
 * do not. The present directions suit any K nearby. */
static void fit_and_splice(struct planner *p, bool is_one_way) {
    list_points(p);
    int first = max_int(1, p->minima->first_k),
        last = p->minima->last_k + p->minima->last_k / LEEWAY;
    int splices = 1 + (int)(steady_log((double)last / first) / SPLICED_STEP);
    for (int i = 0; i <= splices; i++) {
        int k = (int)(first * steady_pow((double)last / first, (double)i / splices) + 0.5);
        p->editor.work += INT64_C(80) * p->medians.points;
        int count = medians_find(&p->medians, k, k / LEEWAY, p->editor.cancel);
        if (count < 0)
            return;
        if (i && count > p->editor.count)
            splice_to(&p->editor, p->medians.lines, count, p->minima);
        else
            editor_load(&p->editor, p->medians.lines, count);
        p->editor.is_one_way = is_one_way;
    }
}

void plan_along_axis(struct planner *p, int axis) {
    medians_along(&p->medians, axis);
    fit_and_splice(p, true);
}

void plan_nearby(struct planner *p) {
    if (!plan_is_sparse(p->problem, 2 * p->k) || cancel_is_set(p->editor.cancel))
        return;
    plan_from_best(p);
    medians_following(&p->medians, &p->editor);
    fit_and_splice(p, false);
}

void plan_by_annealing(struct planner *p, int64_t budget) {
    plan_from_best(p);
    if (use_rule(p->problem->tuning, RULE_annealing))
        anneal(&p->editor, p->k, budget, p->seed, p->minima);
}

void plan_greedily(struct planner *p) {
    const struct minima *minima = p->minima;
    if (!cancel_poll(p->editor.cancel))
        greedy_spread(&p->greedy, &p->editor, max_int(p->fewest, minima->first_k),
                      min_int(p->most, minima->last_k), p->minima);
}
