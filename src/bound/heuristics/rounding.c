/* Rounds the fractional solution of a node's linear programme to plans, as rounding.h describes. */
#include "bound/heuristics/rounding.h"

#include <math.h>

/* A share above this counts as a half or more, since the iteration gives only rough shares. */
static const float LARGE_SHARE = 0.45F;

bool rounding_is_promising(const struct problem *problem, const struct node *node, float slots) {
    float large = 0;
    for (int line = 0; line < problem->line_count; line++) {
        float share = node->lp_state.share[line];
        large += node->line_state[line] == LINE_FREE && share > LARGE_SHARE ? share : 0;
    }
    return large >= problem->tuning->sharp_part * slots;
}

void round_above(struct editor *editor, const struct node *node, const float level[AXES],
                 struct minima *minima) {
    int count = 0;
    for (int line = 0; line < editor->problem->line_count; line++) {
        float least = level[axis_of(editor->problem, line)];
        /* A share may be NaN, which exceeds nothing. */
        bool is_chosen = least == -INFINITY || node->lp_state.share[line] > least;
        if ((node->line_state[line] == LINE_FREE && is_chosen) ||
            node->line_state[line] == LINE_OPEN)
            editor->lines[count++] = line;
    }
    editor_load(editor, editor->lines, count);
    editor_offer(editor, minima);
}

void round_to_middles(struct editor *editor, const struct node *node, struct minima *minima) {
    int count = 0;
    float passed = 0;
    for (int line = 0; line < editor->problem->line_count; line++) {
        passed += node->line_state[line] == LINE_FREE ? node->lp_state.share[line] : 0;
        if (node->line_state[line] == LINE_OPEN || passed > 0.5F)
            editor->lines[count++] = line;
        passed -= passed > 0.5F ? 1.0F : 0;
    }
    editor_load(editor, editor->lines, count);
    editor_offer(editor, minima);
}
