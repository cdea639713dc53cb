/* What each split has raised the bound before, as a part of its estimate. They only steer. A job
 * learns on its own copy, and reports its cost_updates for the next copies. */
#ifndef BOUND_MODEL_PSEUDO_COSTS_H
#define BOUND_MODEL_PSEUDO_COSTS_H

#include "bound/model/problem.h"

enum proposal_kind { PROPOSE_AREA, PROPOSE_LINE, PROPOSE_WINDOW, PROPOSE_BAND, PROPOSAL_KINDS };

struct history {
    float total, count; /* with older ones fading */
};

/* One flat allocation. */
struct pseudo_costs {
    int most_tries; /* of splits at one node, which follows how well they have done */
    int slots;
    struct history by_kind[PROPOSAL_KINDS][2], by_slot[][2];
};

struct cost_update {
    int kind, slot, side;
    float value;
};

/* With no history, or a copy. NULL when memory runs out. */
struct pseudo_costs *pseudo_costs_new(const struct problem *problem);
struct pseudo_costs *pseudo_costs_copy(const struct pseudo_costs *costs);

static inline size_t pseudo_costs_size(const struct pseudo_costs *costs) {
    return sizeof *costs + (size_t)costs->slots * sizeof *costs->by_slot;
}

/* Of the splits that are remembered by an area or a line. In a large city, several share one. */
static inline int pseudo_costs_slot(const struct pseudo_costs *costs, const struct problem *problem,
                                    enum proposal_kind kind, int key) {
    int first =
        kind == PROPOSE_AREA ? 0 : problem->area_count + ((int)kind - 1) * problem->line_count;
    return (first + key) % costs->slots;
}

void pseudo_costs_learn(struct pseudo_costs *costs, const struct cost_update *cost_update);

#endif
