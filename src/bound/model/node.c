#include "bound/model/node.h"

#include <string.h>

void node_init(struct node *node, const struct problem *problem, struct arena *arena) {
    ARENA_NEW(arena, node->line_state, problem->line_count);
    ARENA_NEW(arena, node->steering.share, problem->line_count);
    ARENA_NEW(arena, node->steering.relative_gain, problem->line_count);
    ARENA_NEW(arena, node->steering.saving, problem->area_count);
    ARENA_NEW(arena, node->banned, problem->area_count);
    ARENA_NEW(arena, node->price, problem->area_count);
}

void node_copy(struct node *to, const struct node *from, const struct problem *problem) {
    size_t lines = (size_t)problem->line_count, areas = (size_t)problem->area_count;
    to->keeps_evidence = from->keeps_evidence;
    to->evidence.size = to->last_prices = 0;
    to->band = from->band;
    memcpy(to->fine_bound, from->fine_bound, sizeof to->fine_bound);
    to->demand_count = from->demand_count;
    memcpy(to->demands, from->demands, (size_t)from->demand_count * sizeof *to->demands);
    to->steering.fee = from->steering.fee;
    to->steering.step_size = from->steering.step_size;
    to->steering.damping = from->steering.damping;
    to->steering.is_crowded = from->steering.is_crowded;
    to->steering.has_shares = from->steering.has_shares;
    to->steering.is_refining = from->steering.is_refining;
    memcpy(to->line_state, from->line_state, lines);
    memcpy(to->steering.share, from->steering.share, lines * sizeof *to->steering.share);
    memcpy(to->steering.relative_gain, from->steering.relative_gain,
           lines * sizeof *to->steering.relative_gain);
    memcpy(to->banned, from->banned, areas);
    memcpy(to->price, from->price, areas * sizeof *to->price);
}

void node_reset(struct node *node, const struct problem *problem, const struct band *band) {
    node->evidence.size = node->last_prices = 0;
    node->band = *band;
    node->demand_count = 0;
    node->steering.step_size = problem->tuning->step_size;
    node->steering.damping = 0;
    node->steering.is_crowded = false;
    node->steering.has_shares = node->steering.is_refining = false;
    memset(node->fine_bound, 0, sizeof node->fine_bound);
    memset(node->line_state, LINE_FREE, (size_t)problem->line_count);
    memset(node->steering.share, 0, (size_t)problem->line_count * sizeof *node->steering.share);
    memset(node->banned, 0, (size_t)problem->area_count);
}
