#include "bound/proof/ownership.h"

void node_decide(struct node *node, const struct problem *problem, decision choice) {
    int subject = choice / 2, side = choice % 2;
    if (subject < problem->area_count)
        node->banned[subject] |= (uint8_t)(1 << side);
    else
        node->line_state[subject - problem->area_count] = side ? LINE_CLOSED : LINE_OPEN;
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
    return open;
}
