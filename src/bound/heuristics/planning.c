/* Builds the planning steps from the editor, the k-median fits, belief propagation, annealing and
 * greedy spreading. planning.h describes each step, and defines direction, fit and fee. */
#include "bound/heuristics/planning.h"

#include "bound/editor/messages.h"
#include "bound/heuristics/anneal.h"
#include "bound/heuristics/splice.h"
#include "bound/proof/cutoffs.h"
#include "core/power.h"

#include <math.h>

/* fit_and_splice fits lines at values of K that are at most this far apart in log K. The spliced
 * plans between two fits then lose 0.6%. */
static const double SPLICED_STEP = 0.15;

/* Such a fit may have up to K / LEEWAY lines too few. */
enum { LEEWAY = 32 };

void planner_aim(struct planner *p, struct minima *minima, int k, int fewest, int most,
                 uint64_t seed, struct arena *tables) {
    *p = (struct planner){p->editor.problem, p->editor, .tables = tables, minima, k, fewest, most,
                          .seed = seed};
    greedy_init(&p->greedy, p->problem, tables);
    medians_init(&p->medians, p->problem, tables);
}

/* Lists the points for a fit to the present directions. A line that serves weight W over a width w
 * costs about W * w / 4. A pool should cover the fraction 1 / pools of both W and w, so its weight
 * times its extent is limited to 4 * cost_per_line / pools^2. */
static void list_points(struct planner *p) {
    double cost_per_line = (double)cutoff_of(p->problem, p->minima, p->k) / p->k,
           pools = p->pools_per_line;
    /* If the best plan has far fewer than k lines, assume that the cost falls as 1 / K, as it does
     * in an even city. */
    if (!minima_has_plan_near(p->minima, p->k))
        cost_per_line *= (minima_at(p->minima, p->k)->line_count + 1.0) / p->k;
    cancel_point(p->editor.cancel);
    medians_list(&p->medians, pools ? 4 * cost_per_line / (pools * pools) : 0);
}

/* Fits at most k lines to the listed points, and returns as medians_find does. A rough plan is
 * spread to the K around it, so any number of lines near k will do for a rough fit. */
static int find_medians(struct planner *p, int k) {
    int leeway = p->pools_per_line ? (p->most - p->fewest) / 16 : 0;
    p->editor.work += INT64_C(200) * p->medians.points;
    return medians_find(&p->medians, k, leeway, p->editor.cancel);
}

/* Fits about k lines to the present directions, and loads and offers the plan. Returns false if the
 * fit gave no plan, as after a stop. */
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

/* The estimate is the slope of the best known costs around k. Where those costs do not fall, the
 * estimate is what closing one line of the best plan would add, but at least the mean cost of an
 * area. */
double plan_guess_fee(struct planner *p) {
    const struct minima *minima = p->minima;
    int fewest = max_int(p->fewest, minima->first_k), most = min_int(p->most, minima->last_k);
    if (fewest < p->k &&
        p->k < most) { /* A chord has the slope of its middle, so centre it on k. */
        fewest = max_int(fewest, 2 * p->k - most);
        most = 2 * p->k - fewest;
    }
    int64_t fall = 0;
    if (fewest < most && minima_at(minima, fewest)->asked && minima_at(minima, most)->asked)
        fall = cutoff_of(p->problem, minima, fewest) - cutoff_of(p->problem, minima, most);
    if (fall > 0) /* A flat curve shows only that its plans are poor. */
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

/* As in Lloyd's algorithm, new lines change the directions, and new directions change the lines. */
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

/* Fits lines to the present directions at this fee. Leaves them in p->medians.lines, and returns
 * their number. */
static int fit_to_fee(struct planner *p, double fee) {
    list_points(p);
    p->editor.work += INT64_C(50) * p->medians.points;
    return medians_at_fee(&p->medians, fee, p->editor.cancel);
}

/* With many areas to a line, the first fit changes enough directions to be worth a second fit. */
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

/* The directions suit the number of lines that the fee gives. So that number is kept if it lies
 * within half of the way from k to `fewest` or `most`, from where the plan can be spread to k. */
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

/* Fits lines to the present directions at a geometric series of K across the minima, and fills the
 * K between two fits by splicing (see splice.h). With many areas to a line, one line more or fewer
 * should move all the other lines, which greedy steps do not do. The same directions suit any K
 * nearby. `is_one_way` promises that all the lines are on one axis. */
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
