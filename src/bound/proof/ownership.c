/* This file applies decisions to a node, and propagates the rules that ownership.h lists. */
#include "bound/proof/ownership.h"

#include <string.h>

static void close_window(struct node *node, struct range window) {
    for (int line = window.first; line < window.end; line++)
        if (node->line_state[line] == LINE_FREE)
            node->line_state[line] = LINE_CLOSED;
}

void node_decide(struct node *node, struct decision choice) {
    const struct split *split = &choice.split;
    int side = choice.side;
    if (split->kind == SPLIT_AREA) {
        node->banned[split->subject] |= (uint8_t)(1 << side);
    } else if (split->kind == SPLIT_LINE) {
        node->line_state[split->subject] = side ? LINE_CLOSED : LINE_OPEN;
    } else if (split->kind == SPLIT_BAND) {
        for (int i = 0; i < node->band.width; i++)
            if ((node->band.k + i > split->subject) == side)
                node->band.bound[i] = INT64_MAX;
    } else if (side) {
        close_window(node, split->window[0]);
        close_window(node, split->window[1]);
    } else {
        node->constraints[node->constraint_count++] =
            (struct constraint){{split->window[0], split->window[1]}, 0};
    }
}

/* The subtree's fixed lines are still valid, because cutoffs can only have fallen since they were
 * fixed. But the checker forgets fixed lines between jobs, so a job that keeps evidence must fix
 * them again. */
void node_enter(struct node *node, const struct problem *problem, const struct subtree *subtree) {
    node_reset(node, problem, &subtree->band);
    for (int i = 0; i < subtree->depth; i++)
        node_decide(node, subtree->path[i]);
    if (!node->keeps_evidence)
        memcpy(node->line_state, subtree_line_states(subtree), (size_t)subtree->state_count);
}

bool node_has_line(const struct node *node, const struct constraint *constraint,
                   enum line_state state) {
    for (const struct range *window = constraint->window; window < constraint->window + AXES;
         window++)
        if (memchr(node->line_state + window->first, state, (size_t)(window->end - window->first)))
            return true;
    return false;
}

int node_propagate(struct node *node, const struct problem *problem) {
    int open;
    bool changed;
    do {
        open = 0;
        changed = false;
        for (int line = 0; line < problem->line_count; line++) {
            if (node->line_state[line] == LINE_CLOSED)
                continue;
            int owner = node_sole_owner(node, problem, line);
            if (node->line_state[line] == LINE_FREE) {
                if (owner == NO_OWNER)
                    node->line_state[line] = LINE_CLOSED;
                continue;
            }
            if (owner == NO_OWNER)
                return -1;
            open++;
            if (owner != MANY_OWNERS && !node->banned[owner]) {
                node->banned[owner] = (uint8_t)(1 << !axis_of(problem, line));
                changed = true;
            }
        }
    } while (changed);
    for (const struct constraint *constraint = node->constraints;
         constraint < node->constraints + node->constraint_count; constraint++)
        if (!node_has_line(node, constraint, LINE_FREE) &&
            !node_has_line(node, constraint, LINE_OPEN))
            return -1;
    return open;
}
