#include "bound/node.h"

#include <string.h>

void node_init(struct node *node, const struct problem *problem, struct arena *arena) {
    ARENA_NEW(arena, node->line_state, problem->line_count);
    ARENA_NEW(arena, node->share, problem->line_count);
    ARENA_NEW(arena, node->merit, problem->line_count);
    ARENA_NEW(arena, node->stake, problem->area_count);
    ARENA_NEW(arena, node->banned, problem->area_count);
    ARENA_NEW(arena, node->price, problem->area_count);
}

void node_copy(struct node *to, const struct node *from, const struct problem *problem) {
    size_t lines = (size_t)problem->line_count, areas = (size_t)problem->area_count;
    to->bound = from->bound;
    to->fine_bound = from->fine_bound;
    to->fee = from->fee;
    to->pacing = from->pacing;
    memcpy(to->line_state, from->line_state, lines);
    memcpy(to->share, from->share, lines * sizeof *to->share);
    memcpy(to->merit, from->merit, lines * sizeof *to->merit);
    memcpy(to->banned, from->banned, areas);
    memcpy(to->price, from->price, areas * sizeof *to->price);
}

void node_reset(struct node *node, const struct problem *problem) {
    node->bound = node->fine_bound = 0;
    memset(node->line_state, LINE_FREE, (size_t)problem->line_count);
    memset(node->share, 0, (size_t)problem->line_count * sizeof *node->share);
    memset(node->banned, 0, (size_t)problem->area_count);
}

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
