#include "bound/tree/rounding.h"

#include <math.h>

#define LARGE_SHARE 0.45F /* a half or more, give or take */

/* Builds the open lines, and all the free ones or those whose share is above the level of their
 * axis. */
static void offer_lines(struct worker *w, const struct node *node, bool all_free,
                        const float level[AXES]) {
    struct editor *editor = &w->planner.editor;
    int count = 0;
    for (int line = 0; line < w->problem->line_count; line++) {
        enum line_state state = node->line_state[line];
        if (state == LINE_OPEN ||
            (state == LINE_FREE &&
             (all_free || node->lp_state.share[line] > level[axis_of(w->problem, line)])))
            editor->lines[count++] = line;
    }
    editor_load(editor, editor->lines, count);
    editor_offer(editor, &w->job->minima);
}

/* No share exceeds infinity, not even NaN, so the shares have no say here. */
void offer_decided_plan(struct worker *w, const struct node *node) {
    offer_lines(w, node, w->relaxation.slots > 0, (float[]){INFINITY, INFINITY});
}

/* Builds the middle line of each whole share. */
static void round_spread_shares(struct worker *w, const struct node *node) {
    struct editor *editor = &w->planner.editor;
    int count = 0;
    float passed = 0;
    for (int line = 0; line < w->problem->line_count; line++) {
        passed += node->line_state[line] == LINE_FREE ? node->lp_state.share[line] : 0;
        if (node->line_state[line] == LINE_OPEN || passed > 0.5F)
            editor->lines[count++] = line;
        passed -= passed > 0.5F ? 1.0F : 0;
    }
    editor_load(editor, editor->lines, count);
    editor_offer(editor, &w->job->minima);
}

static bool shares_are_sharp(const struct worker *w, const struct node *node) {
    const struct relaxation *r = &w->relaxation;
    float large = 0;
    for (int column = 0; column < r->columns; column++) {
        float share = node->lp_state.share[r->line[column]];
        large += share > LARGE_SHARE ? share : 0;
    }
    return large >= w->tuning->sharp_part * (float)(r->fewest_slots + r->slots) / 2;
}

/* Tied lines split their shares, so this builds each with a fair share and closes the surplus. */
void round_node_shares(struct worker *w, const struct node *node) {
    if (shares_spread(w->problem, node->band.k) && use_rule(w->tuning, RULE_spread_rounding))
        round_spread_shares(w, node);
    if (!shares_are_sharp(w, node))
        return;
    int fewest = node->band.k + w->relaxation.live.first,
        most = node->band.k + w->relaxation.live.end - 1;
    offer_lines(w, node, false, (float[]){w->tuning->fair_share, w->tuning->fair_share});
    if (fewest < most || w->planner.editor.count != most)
        greedy_spread(&w->planner.greedy, &w->planner.editor, fewest, most, &w->job->minima);
}

/* Where many areas share each line, the shares are the mean of two plans that lean opposite ways,
 * as in the programme of a vertex cover. Visits and K take turns at the two. */
static void round_leaning(struct worker *w) {
    float lean = w->tuning->leaning * ((w->job->seed + (uint64_t)w->job->k) % AXES ? -1.0F : 1);
    offer_lines(w, &w->top, false, (float[]){0.5F - lean, 0.5F + lean});
}

/* With few lines, this only helps where annealing is stuck, so it waits for a second visit. */
void round_interval_shares(struct worker *w) {
    bool spread = shares_spread(w->problem, w->job->k);
    if (cancel_is_set(&w->cancel) || !worker_is_live(w, &w->top) || (spread && !w->job->visits))
        return;
    if (shares_are_sharp(w, &w->top))
        round_leaning(w);
    else if (spread && use_rule(w->tuning, RULE_spread_rounding))
        round_spread_shares(w, &w->top);
    else
        return;
    plan_at_fee(&w->planner, w->top.lp_state.fee);
    if (plan_is_promising(&w->planner))
        plan_greedily(&w->planner);
}
