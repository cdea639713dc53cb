/* This file scores splits by the rises in the bound that they are expected to give, and learns from
 * the real rises. See branching.h. */
#include "bound/tree/branching.h"

#include <math.h>

/* The cap on a recorded rise / estimate, so that one lucky split does not dominate the history. */
#define MOST_RISE 4.5F

void branching_init(struct branching *b, const struct problem *problem, struct arena *arena) {
    b->problem = problem;
    proposals_init(&b->proposals, problem, arena);
}

static int slot_of(const struct branching *b, const struct proposal *proposal) {
    return pseudo_costs_slot(b->pseudo_costs, b->problem, proposal->split.kind, proposal->key);
}

/* Returns the mean of the history, together with `weight` imaginary observations of `prior`. So a
 * split with little history is judged by its kind, and a kind with little history by
 * first_guess. */
static float mean_of(const struct history *history, float prior, float weight) {
    return (history->total + prior * weight) / (history->count + weight);
}

float branching_expected_rise(const struct branching *b, const struct proposal *proposal,
                              int side) {
    return proposal->estimate[side] * mean_of(&b->pseudo_costs->by_slot[slot_of(b, proposal)][side],
                                              b->usual[proposal->split.kind][side],
                                              b->problem->tuning->prior_weight);
}

/* The score is about the product of the two rises, each as a fraction of the gap and capped at 1.5.
 * A product favours a split that raises both sides. Adding `least` to each factor still ranks the
 * splits that raise only one side. */
float branching_score(const struct branching *b, const struct proposal *proposal,
                      const float rise[2]) {
    const float least = 0.001F, most = 1.5F, worth = b->worth[proposal->split.kind];
    float one = rise[0] * worth, other = rise[1] * worth;
    return ((one < most ? one : most) + least) * ((other < most ? other : most) + least) -
           least * least;
}

void branching_rank(struct branching *b, const struct node *node, float gap) {
    float k = (float)node->band.k + (float)node->band.width / 2;
    b->gap = gap;
    b->worth[SPLIT_WINDOW] = b->worth[SPLIT_BAND] = 1 / gap;
    /* Where each line serves many areas, a split on a window goes on paying further down the tree.
     * So splits on areas and lines are discounted there, and must do better at once. */
    b->worth[SPLIT_AREA] =
        fminf(1, b->problem->tuning->sparse_plan * k / (float)b->problem->area_count) / gap;
    b->worth[SPLIT_LINE] = b->problem->tuning->line_discount * b->worth[SPLIT_AREA];
    for (int kind = 0; kind < SPLIT_KINDS; kind++)
        for (int side = 0; side < 2; side++)
            b->usual[kind][side] =
                mean_of(&b->pseudo_costs->by_kind[kind][side], b->problem->tuning->first_guess,
                        2 * b->problem->tuning->prior_weight);
    for (int i = 0; i < b->proposals.count; i++) {
        struct proposal *proposal = &b->proposals.list[i];
        float rise[2] = {branching_expected_rise(b, proposal, 0),
                         branching_expected_rise(b, proposal, 1)};
        proposal->score =
            isinf(proposal->estimate[0]) ? INFINITY : branching_score(b, proposal, rise);
    }
}

bool branching_next(struct branching *b, struct proposal *proposal) {
    struct proposal *list = b->proposals.list;
    if (!b->proposals.count)
        return false;
    int best = 0;
    for (int i = 1; i < b->proposals.count; i++)
        if (list[i].score > list[best].score)
            best = i;
    *proposal = list[best];
    list[best] = list[--b->proposals.count];
    return true;
}

void branching_learn(struct branching *b, const struct proposal *proposal, int side, float rise) {
    if (!isnormal(proposal->estimate[side]) || !use_rule(b->problem->tuning, RULE_pseudo_costs))
        return;
    struct cost_update cost_update = {proposal->split.kind, slot_of(b, proposal), side,
                                      fminf(rise / proposal->estimate[side], MOST_RISE)};
    pseudo_costs_learn(b->pseudo_costs, &cost_update);
    bytes_append(b->cost_updates, &cost_update, sizeof cost_update);
}
