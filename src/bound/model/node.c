/* This file allocates, copies and resets the nodes that node.h describes. */
#include "bound/model/node.h"

#include <string.h>

void node_init(struct node *node, const struct problem *problem, struct arena *arena) {
    ARENA_NEW(arena, node->line_state, problem->line_count);
    ARENA_NEW(arena, node->lp_state.share, problem->line_count);
    ARENA_NEW(arena, node->lp_state.relative_gain, problem->line_count);
    ARENA_NEW(arena, node->lp_state.saving, problem->area_count);
    ARENA_NEW(arena, node->banned, problem->area_count);
    ARENA_NEW(arena, node->price, problem->area_count);
}

void node_copy(struct node *to, const struct node *from, const struct problem *problem) {
    size_t lines = (size_t)problem->line_count, areas = (size_t)problem->area_count;
    to->keeps_evidence = from->keeps_evidence;
    to->evidence.size = to->last_prices = 0;
    to->band = from->band;
    memcpy(to->fine_bound, from->fine_bound, sizeof to->fine_bound);
    to->constraint_count = from->constraint_count;
    memcpy(to->constraints, from->constraints,
           (size_t)from->constraint_count * sizeof *to->constraints);
    to->lp_state.fee = from->lp_state.fee;
    to->lp_state.step_size = from->lp_state.step_size;
    to->lp_state.damping = from->lp_state.damping;
    to->lp_state.is_crowded = from->lp_state.is_crowded;
    to->lp_state.has_shares = from->lp_state.has_shares;
    to->lp_state.is_refining = from->lp_state.is_refining;
    memcpy(to->line_state, from->line_state, lines);
    memcpy(to->lp_state.share, from->lp_state.share, lines * sizeof *to->lp_state.share);
    memcpy(to->lp_state.relative_gain, from->lp_state.relative_gain,
           lines * sizeof *to->lp_state.relative_gain);
    memcpy(to->banned, from->banned, areas);
    memcpy(to->price, from->price, areas * sizeof *to->price);
}

void node_reset(struct node *node, const struct problem *problem, const struct band *band) {
    node->evidence.size = node->last_prices = 0;
    node->band = *band;
    node->constraint_count = 0;
    node->lp_state.step_size = problem->tuning->step_size;
    node->lp_state.damping = 0;
    node->lp_state.is_crowded = false;
    node->lp_state.has_shares = node->lp_state.is_refining = false;
    memset(node->fine_bound, 0, sizeof node->fine_bound);
    memset(node->line_state, LINE_FREE, (size_t)problem->line_count);
    memset(node->lp_state.share, 0, (size_t)problem->line_count * sizeof *node->lp_state.share);
    memset(node->banned, 0, (size_t)problem->area_count);
}
