/* This file searches one subtree depth first, with strong branching. See search.h.
 *
 * A node serves a band of K. A K is "live" at the node while its bound is below its cutoff, the
 * cost of its best plan, and a node with no live K is cut. Here the "gap" of a node is how far its
 * bound must still rise to cut it, and a child's "rise" is how much narrower its gap is than its
 * parent's. tighten.h bounds each node, proposals.h lists its splits, and branching.h ranks
 * them. */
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

/* Returns the node's prices and shares as a warm start. If memory runs out, notes that in the
 * report and returns NULL. */
static struct warm_start *save_prices(struct worker *w, const struct node *node,
                                      enum precision precision) {
    struct warm_start *saved = start_save(&w->lp.relaxation, node, precision, w->buffers);
    w->job->report.out_of_memory |= !saved;
    return saved;
}

/* Leaves a node for a later job: adds it to the report's remains, with its path, fixed lines and
 * prices. The node is `level` steps below the job's top node, along descent.path. */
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

/* Converts an amount from fixed point to units of cost. The result is always above 0. */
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

/* Bounds a loaded node, and measures what proposals_list will need. Returns false if the node is
 * cut. The first round earns a second by moving the bound `first_rise` times the gap that is left.
 * A later round earns another only if it halves the gap. */
static bool tighten_node(struct worker *w, struct node *node, double first_rise) {
    struct effort effort = {w->tuning->node_rounds, first_rise, .rise = 1, INFINITY};
    if (!tighten(w, node, effort))
        return false;
    proposals_measure(&w->branching.proposals, &w->lp.relaxation, node);
    return true;
}

/* Bounds one child of a split, in descent.trial_children. Returns the child's rise, or infinity if
 * the child is cut. */
static float try_side(struct worker *w, const struct node *node, struct decision choice) {
    struct node *child = &w->descent.trial_children[choice.side];
    node_copy(child, node, w->problem);
    node_decide(child, choice);
    /* Ties shrink the step size at the parent, so the child's moves part of the way back to the
     * usual size. */
    child->lp_state.step_size *= (float)steady_pow(w->tuning->step_size / child->lp_state.step_size,
                                                   w->tuning->step_recovery);
    w->job->report.nodes++;
    if (!tighten_load(w, child) || !tighten_node(w, child, w->tuning->first_rise))
        return INFINITY;
    return fmaxf(0, gap_of(w, node) - gap_of(w, child));
}

/* Bounds both children, puts their rises in `rise`, and updates the pseudo-costs. Returns the
 * split's score, which is infinite if a child is cut or the proposal's own score was infinite. */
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

/* Makes the trial children the chosen children, by swapping their arrays rather than copying. */
static void keep_trial(struct descent *descent, struct node children[2]) {
    for (int side = 0; side < 2; side++) {
        struct node held = children[side];
        children[side] = descent->trial_children[side];
        descent->trial_children[side] = held;
    }
}

/* Strong branching: tries splits in order of their expected scores, and puts the best in *chosen
 * and its bounded children in `children`. A split is "useful" if it cuts a child or rises about as
 * estimated. The tries end once the best split is useful and the next is not expected to be much
 * better, or at a limit on tries or work. A split between tied plans raises neither bound and only
 * doubles the work, so the tries go on past it. Returns false if no line is free. */
static bool choose_split(struct worker *w, const struct node *node, struct split *chosen,
                         struct node children[2]) {
    const struct tuning *t = w->tuning;
    rank_splits(w, node);
    float best = -1, rise[2];
    bool useful = false;
    int64_t began = w->job->report.work;
    struct proposal next;
    for (int tried = 0; tried < t->most_tries && branching_next(&w->branching, &next); tried++) {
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
    return best != -1;
}

/* Returns the two child nodes of this level, or NULL if memory runs out. A level is allocated when
 * it is first reached, since allocating all levels takes longer than most small searches. */
static struct node *children_at(struct worker *w, int level) {
    if (level == w->descent.levels_made && ARENA_NEW(&w->arena, w->descent.children[level], 2)) {
        for (int side = 0; side < 2; side++)
            node_init(&w->descent.children[level][side], w->problem, &w->arena);
        w->descent.levels_made++;
    }
    return w->arena.failed ? NULL : w->descent.children[level];
}

/* Searches below a bounded, live node that is `level` steps below the job's top node. The child
 * with the wider gap goes first. A child that is past the job's budget or depth is postponed. */
static void explore(struct worker *w, struct node *node, int level) {
    struct node *children = children_at(w, level);
    if (!children) {
        w->job->report.out_of_memory = true;
        return;
    }
    struct split split = {0};
    if (!choose_split(w, node, &split, children)) {
        /* Every line is fixed, so tighten_load offers the node's one plan and cuts the node. The
         * node survives only if that plan was lost for lack of memory. */
        if (tighten_load(w, node))
            search_postpone(w, node, level);
        evidence_of_node(w, node);
        return;
    }
    /* The order is that of enum split_kind. The call below only counts the use of the rule. */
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

/* Makes w->top the top node of the job's subtree. Its first prices come from the job's warm starts,
 * or else from a guess. */
static void enter_subtree(struct worker *w, float step_size, bool with_shares) {
    struct relaxation *r = &w->lp.relaxation;
    node_enter(&w->top, w->problem, w->job->subtree);
    worker_is_live(w, &w->top); /* This call only loads w->cutoff. */
    relaxation_choose_shift(r, w->cutoff, w->top.band.width);
    w->top.lp_state.step_size = step_size;
    if (!start_from_job(r, &w->top, w->job, with_shares, w->buffers))
        start_from_guess(r, &w->top, plan_guess_fee(&w->planner), 1);
}

/* A root takes the prices of nearby K but not their shares. Where many plans tie, it does better
 * without them. */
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
        w->job->report.root = save_prices(w, top, start_precision(w->problem));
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
    bool open = tighten_load(w, top) && tighten_evaluate(w, top);
    /* The splits are chosen by the shares, so a subtree that was kept without them needs rounds. */
    if (open && !cancel_is_set(&w->cancel) && !top->lp_state.has_shares)
        open = tighten_node(w, top, 0);
    else if (open)
        proposals_measure(&w->branching.proposals, &w->lp.relaxation, top);
    evidence_of_top(w);
    if (open && cancel_is_set(&w->cancel))
        search_postpone(w, top, 0);
    else if (open)
        explore(w, top, 0);
}
