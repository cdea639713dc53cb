#include "bound/tree/search.h"

#include "bound/lp/start.h"
#include "bound/proof/certify.h"
#include "bound/proof/ownership.h"
#include "bound/tree/evidence.h"
#include "bound/tree/tighten.h"
#include "bound/tree/windows.h"
#include "core/power.h"

#include <math.h>
#include <string.h>

static struct warm_start *save_prices(struct worker *w, const struct node *node,
                                      enum precision precision) {
    struct warm_start *saved = start_save(&w->lp.relaxation, node, precision, w->buffers);
    w->job->report.out_of_memory |= !saved;
    return saved;
}

/* Adds the node at `level` of the current path to the report's remains, with its prices. */
static void search_postpone(struct worker *w, const struct node *node, int level) {
    const struct subtree *from = w->job->subtree;
    struct subtree *rest = subtree_new(&node->band, from->depth + level, w->problem->line_count);
    if (!rest) {
        w->job->report.out_of_memory = true;
        return;
    }
    memcpy(rest->path, from->path, (size_t)from->depth * sizeof *rest->path);
    memcpy(rest->path + from->depth, w->descent.path, (size_t)level * sizeof *rest->path);
    memcpy(subtree_line_states(rest), node->line_state, (size_t)rest->state_count);
    rest->start = save_prices(w, node, EXACT);
    rest->next = w->job->report.remains;
    w->job->report.remains = rest;
}

static float in_costs(const struct worker *w, int64_t amount) {
    return ldexpf((float)max64(1, amount), -w->lp.relaxation.shift);
}

static float gap_of(const struct worker *w, const struct node *node) {
    return in_costs(w, worker_gap(w, node, node->fine_bound));
}

static void rank_splits(struct worker *w, const struct node *node) {
    float gap[MAX_BAND] = {0};
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, w->cutoff))
            gap[i] = in_costs(w, worker_gap_at(w, node->fine_bound, i));
    proposals_list(&w->branching.proposals, w->problem, node, gap);
    windows_propose(&w->branching.proposals, w->problem, node);
    branching_rank(&w->branching, node, gap_of(w, node));
}

/* A later round below the root earns another only if it halves the gap. */
static bool tighten_node(struct worker *w, struct node *node, double first_rise) {
    struct effort effort = {w->tuning->node_rounds, first_rise, .rise = 1, INFINITY};
    if (!tighten(w, node, effort))
        return false;
    proposals_measure(&w->branching.proposals, &w->lp.relaxation, node);
    return true;
}

/* Bounds one child of a split. Returns how far it rose, or infinity if it is cut. */
static float try_side(struct worker *w, const struct node *node, struct decision choice) {
    struct node *child = &w->descent.trial_children[choice.side];
    node_copy(child, node, w->problem);
    node_decide(child, choice);
    child->lp_state.step_size *= (float)steady_pow(w->tuning->step_size / child->lp_state.step_size,
                                                   w->tuning->step_recovery);
    w->job->report.nodes++;
    if (!tighten_load(w, child) || !tighten_node(w, child, w->tuning->first_rise))
        return INFINITY;
    return fmaxf(0, gap_of(w, node) - gap_of(w, child));
}

/* Returns its score, which is infinite if it cuts a child. */
static float try_split(struct worker *w, const struct node *node, const struct proposal *proposal,
                       float rise[2]) {
    struct branching *b = &w->branching;
    for (int side = 0; side < 2; side++) {
        float expected = branching_expected_rise(b, proposal, side);
        rise[side] = try_side(w, node, (struct decision){proposal->split, side});
        /* A side that is cut would have risen further than the gap shows. */
        branching_learn(b, proposal, side,
                        isinf(rise[side]) ? fmaxf(b->gap, expected) : rise[side]);
    }
    return isinf(rise[0] + rise[1] + proposal->score) ? INFINITY
                                                      : branching_score(b, proposal, rise);
}

static void keep_trial(struct descent *descent, struct node children[2]) {
    for (int side = 0; side < 2; side++) {
        struct node held = children[side];
        children[side] = descent->trial_children[side];
        descent->trial_children[side] = held;
    }
}

/* Strong branching: tries splits in order of their expected scores, and keeps the best, until one
 * cuts a child or rises about as expected. A split between tied plans raises neither bound and only
 * doubles the work, so it is passed over. False if no line is free. */
static bool choose_split(struct worker *w, const struct node *node, struct split *chosen,
                         struct node children[2]) {
    const struct tuning *t = w->tuning;
    rank_splits(w, node);
    float best = -1, rise[2];
    bool useful = false;
    int64_t began = w->job->report.work;
    struct proposal next;
    for (int tried = 0; tried < w->job->report.most_tries && branching_next(&w->branching, &next);
         tried++) {
        if (tried &&
            (cancel_is_set(&w->cancel) || (useful && best >= next.score * t->good_enough_score) ||
             (float)(w->job->report.work - began) > t->longest_choice ||
             !use_rule(t, RULE_strong_branching)))
            break;
        float score = try_split(w, node, &next, rise);
        if (score <= best)
            continue;
        best = score;
        *chosen = next.split;
        float estimate = fminf(w->branching.gap, next.estimate[0] + next.estimate[1]);
        useful = isinf(score) || rise[0] + rise[1] > t->useful_rise * estimate;
        keep_trial(&w->descent, children);
    }
    if (best == -1)
        return false;
    /* Where no split helps, it is cheaper to go deeper than to look wider. */
    w->job->report.most_tries = useful ? min_int(t->most_tries, w->job->report.most_tries + 1)
                                       : max_int(t->least_tries, w->job->report.most_tries / 2);
    return true;
}

/* A level is made when first reached, as making them all takes longer than most small searches.
 * NULL when memory runs out. */
static struct node *children_at(struct worker *w, int level) {
    if (level == w->descent.levels_made && ARENA_NEW(&w->arena, w->descent.children[level], 2)) {
        for (int side = 0; side < 2; side++)
            node_init(&w->descent.children[level][side], w->problem, &w->arena);
        w->descent.levels_made++;
    }
    return w->arena.failed ? NULL : w->descent.children[level];
}

static void explore(struct worker *w, struct node *node, int level) {
    struct node *children = children_at(w, level);
    if (!children) {
        w->job->report.out_of_memory = true;
        return;
    }
    struct split split = {0};
    if (!choose_split(w, node, &split, children)) {
        /* Every line is fixed. That settles the node, unless its plan was lost for lack of memory.
         */
        if (tighten_load(w, node))
            search_postpone(w, node, level);
        evidence_of_node(w, node);
        return;
    }
    static const enum rule RULE_OF_SPLIT[] = {RULE_area_splits, RULE_line_splits,
                                              RULE_window_splits, RULE_bands};
    use_rule(w->tuning, RULE_OF_SPLIT[split.kind]);
    int first = gap_of(w, &children[1]) > gap_of(w, &children[0]);
    for (int turn = 0; turn < 2; turn++) {
        struct node *child = &children[first ^ turn];
        w->descent.path[level] = (struct decision){split, first ^ turn};
        evidence_down(w, w->descent.path[level], child);
        bool cut = !worker_is_live(w, child);
        if (!cut && level + 1 < w->descent.levels && w->job->report.work < w->job->budget &&
            !cancel_is_set(&w->cancel))
            explore(w, child, level + 1);
        else if (!cut)
            search_postpone(w, child, level + 1);
        evidence_up(w);
    }
}

/* Whether the prices give much less than the bound that is known. They do if the shares or the
 * fixed lines were lost, or the band is new. Any split would then seem to raise the bound. */
static bool prices_lag(const struct worker *w, const struct node *node) {
    int64_t known = 0;
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, w->cutoff))
            known = max64(known, w->cutoff[i] - node->band.bound[i]);
    return !node->lp_state.has_shares ||
           gap_of(w, node) > (1 + w->tuning->first_rise) * (float)(known + 1);
}

/* Takes the top node to the job's subtree, and gives it its first prices. */
static void enter_subtree(struct worker *w, float step_size, bool with_shares) {
    struct relaxation *r = &w->lp.relaxation;
    node_enter(&w->top, w->problem, w->job->subtree);
    worker_is_live(w, &w->top);
    relaxation_choose_shift(r, w->cutoff, w->top.band.width);
    w->top.lp_state.step_size = step_size;
    if (!start_from_job(r, &w->top, w->job, with_shares, w->buffers))
        start_from_guess(r, &w->top, plan_guess_fee(&w->planner));
}

/* Among ties, a root does better without the shares of another K. */
void search_root(struct worker *w) {
    const struct tuning *t = w->tuning;
    struct node *top = &w->top;
    struct effort effort = {t->root_rounds, 0, t->root_rise, t->root_drift, t->narrow_gap};
    plan_one_way(&w->planner);
    enter_subtree(w, start_step_size(t), false);
    w->job->report.nodes++;
    if (cancel_poll(&w->cancel) ||
        (tighten_load(w, top) && tighten_evaluate(w, top) && tighten(w, top, effort)))
        search_postpone(w, top, 0);
    certify_root(w->problem, top, &w->job->minima);
    if (top->evidence.size || top->evidence.failed)
        evidence_of_top(w);
    if (!cancel_is_set(&w->cancel) || w->job->report.iterations)
        w->job->report.root =
            save_prices(w, top, w->problem->area_count > t->exact_areas ? ROUGH : EXACT);
}

void search_by_annealing(struct worker *w) {
    plan_by_annealing(&w->planner, w->job->budget);
    plan_greedily(&w->planner);
}

void search_subtree(struct worker *w) {
    struct node *top = &w->top;
    enter_subtree(w, w->tuning->step_size, true);
    w->branching.pseudo_costs = w->job->pseudo_costs;
    w->branching.cost_updates = &w->job->report.cost_updates;
    w->job->report.most_tries =
        max_int(w->job->pseudo_costs->most_tries, 1 + w->tuning->most_tries / 4);
    bool open = tighten_load(w, top) && tighten_evaluate(w, top);
    if (open && !cancel_is_set(&w->cancel) && prices_lag(w, top))
        open = tighten_node(w, top, top->lp_state.has_shares ? w->tuning->first_rise : 0);
    else if (open)
        proposals_measure(&w->branching.proposals, &w->lp.relaxation, top);
    evidence_of_top(w);
    if (open && cancel_is_set(&w->cancel))
        search_postpone(w, top, 0);
    else if (open)
        explore(w, top, 0);
}
