/* This file runs the rounds at one node, and decides when to stop. See tighten.h. bound/bound.h
 * defines price, share and fee. */
#include "bound/tree/tighten.h"

#include "bound/heuristics/rounding.h"
#include "bound/proof/certify.h"

#include <math.h>
#include <string.h>

bool tighten_load(struct worker *w, struct node *node) {
    struct relaxation *r = &w->lp.relaxation;
    if (!worker_is_live(w, node) || !relaxation_load(r, node, w->cutoff))
        return false;
    if (!relaxation_decided(r))
        return true;
    /* A decided node has room either for all its free lines or for none. */
    float level = r->slots ? -INFINITY : INFINITY;
    round_above(&w->planner.editor, node, (float[]){level, level}, &w->job->minima);
    certify_node(r, node);
    return worker_is_live(w, node);
}

bool tighten_evaluate(struct worker *w, struct node *node) {
    lp_evaluate(&w->lp, node);
    return worker_is_live(w, node);
}

/* Returns how far prices may move in a round of iterative refinement (lp/refinement.h), which is
 * twice the gap, in fixed point. Returns 0, for an ordinary round, while floats are precise enough
 * for the gap or the node is too large to refine. */
static int64_t refinement_radius(const struct worker *w, const struct node *node) {
    int shift = w->lp.relaxation.shift;
    int64_t gap = worker_gap(w, node, node->fine_bound) + (INT64_C(1) << shift);
    bool too_fine = (float)gap < w->tuning->refinement_gap * (float)(w->cutoff[0] << shift);
    return too_fine && w->lp.relaxation.rows <= w->tuning->most_refined_rows &&
                   use_rule(w->tuning, RULE_refinement)
               ? 2 * gap
               : 0;
}

/* Rounds the node's shares to plans for its live K. Tied lines split their shares among them, so
 * this builds each line whose share is above fair_share, and then closes or opens lines greedily to
 * reach each K. */
static void round_shares(struct worker *w, const struct node *node) {
    const struct relaxation *r = &w->lp.relaxation;
    struct editor *editor = &w->planner.editor;
    struct minima *minima = &w->job->minima;
    if (shares_spread(w->problem, node->band.k) && use_rule(w->tuning, RULE_spread_rounding))
        round_to_middles(editor, node, minima);
    if (!rounding_is_promising(w->problem, node, (float)(r->fewest_slots + r->slots) / 2))
        return;
    int fewest = node->band.k + r->live.first, most = node->band.k + r->live.end - 1;
    round_above(editor, node, (float[]){w->tuning->fair_share, w->tuning->fair_share}, minima);
    if (fewest < most || editor->count != most)
        greedy_spread(&w->planner.greedy, editor, fewest, most, minima);
}

/* Returns whether every K of the node is within half of the gap that the user accepts. */
static bool is_close_enough(const struct worker *w, const struct node *node) {
    double part = 1 - w->job->minima.accepted_gap / 2;
    for (int i = 0; i < node->band.width; i++)
        if ((double)node->band.bound[i] <= (double)w->cutoff[i] * part)
            return false;
    return true;
}

/* Returns whether the iteration is still far from its end, even if the last round gained little. A
 * fee that still moves is one sign: where the cost is nearly linear in K, the way to the right fee
 * is a long and gentle slope. A step size that has tripled is another, since the old step size was
 * holding the prices back. */
static bool is_unsettled(const struct tuning *tuning, const struct lp_state *before,
                         const struct lp_state *now, double drift) {
    return (fabsf(now->fee - before->fee) > drift * before->fee &&
            use_rule(tuning, RULE_fee_drift)) ||
           (now->step_size > 3 * before->step_size && use_rule(tuning, RULE_step_growth));
}

/* The last round that narrowed the relative gap by the fraction effort.rise, and the gap after
 * it. */
struct creep {
    double gap;
    int round;
};

/* Returns whether to go on with longer rounds because of ties, and updates *last. A narrow gap
 * should fix most lines. If more than half are still free, very many plans tie. The bound then
 * creeps up to the optimum, too slowly to show in one round, and splits hardly help. Such a node
 * gets tied_rounds rounds to narrow its gap by the fraction effort.rise. */
static bool creeps(const struct worker *w, const struct node *node, struct effort effort, int round,
                   struct creep *last) {
    double gap = (double)(w->cutoff[0] - node->band.bound[0]) / (double)w->cutoff[0];
    if (gap < (1 - effort.rise) * last->gap)
        *last = (struct creep){gap, round};
    return 0 < gap && gap < effort.narrow_gap &&
           2 * w->lp.relaxation.columns > w->problem->line_count &&
           round < last->round + w->tuning->tied_rounds && use_rule(w->tuning, RULE_tied_roots);
}

bool tighten(struct worker *w, struct node *node, struct effort effort) {
    struct relaxation *r = &w->lp.relaxation;
    struct creep creep = {1, 0};
    bool creeping = false;
    for (int round = 1;; round++) {
        int64_t bound_before[MAX_BAND];
        memcpy(bound_before, node->fine_bound, sizeof bound_before);
        struct lp_state before = node->lp_state;
        int iterations = (creeping ? 2 : 1) * w->tuning->iterations;
        lp_run_round(&w->lp, node,
                     (struct round){iterations, refinement_radius(w, node), .newcomers = 6},
                     &w->job->report);
        if (worker_is_live(w, node) && !cancel_poll(&w->cancel))
            round_shares(w, node);
        if (!worker_is_live(w, node))
            return false;
        if (use_rule(w->tuning, RULE_fixing))
            certify_lines(r, w->cutoff, node);
        double gap_before = (double)worker_gap(w, node, bound_before),
               gap = (double)worker_gap(w, node, r->bound);
        if (round > 1)
            lp_damp_overshoot(w->tuning, node, gap_before, gap);
        creeping = creeps(w, node, effort, round, &creep);
        bool has_moved =
            fabs(gap_before - gap) >= (round > 1 ? effort.rise : effort.first_rise) * gap;
        if (cancel_poll(&w->cancel) || round >= effort.most_rounds ||
            w->job->report.work > (int64_t)w->tuning->longest_job || is_close_enough(w, node) ||
            !(creeping || has_moved ||
              is_unsettled(w->tuning, &before, &node->lp_state, effort.drift)))
            return true;
        if (!tighten_load(w, node))
            return false;
    }
}
