/* Pseudo-costs record how far past splits raised the bound, as the ratio of the real rise to the
 * rise that was estimated. tree/branching.c ranks new splits by them, and no proof reads them. Each
 * search job updates its own copy and reports its updates. The scheduler applies those to the
 * master copy, from which later jobs are given theirs. */
#ifndef BOUND_MODEL_PSEUDO_COSTS_H
#define BOUND_MODEL_PSEUDO_COSTS_H

#include "bound/model/split.h"

/* A history is a weighted mean, total / count, in which older observations weigh less. */
struct history {
    float total, count;
};

/* This is a single allocation with no pointers, so it can be copied as bytes. */
struct pseudo_costs {
    int slots;
    /* The last index is the side of the split. A slot holds the history of a particular split. */
    struct history by_kind[SPLIT_KINDS][2], by_slot[][2];
};

/* An update is one observation of one side of a split. */
struct cost_update {
    int kind, slot, side;
    float value; /* real rise / estimated rise */
};

/* Returns pseudo-costs with no history, or NULL when memory runs out. Release them with free. */
struct pseudo_costs *pseudo_costs_new(const struct problem *problem);

/* Returns a copy, or NULL when memory runs out. Release it with free. */
struct pseudo_costs *pseudo_costs_copy(const struct pseudo_costs *costs);

/* Returns the size of the whole allocation in bytes. */
static inline size_t pseudo_costs_size(const struct pseudo_costs *costs) {
    return sizeof *costs + (size_t)costs->slots * sizeof *costs->by_slot;
}

/* Returns the slot of a split. `key` is the split's area or line, the line with the largest share
 * for a window, or 0 for a band. In a large city, several splits share a slot. */
static inline int pseudo_costs_slot(const struct pseudo_costs *costs, const struct problem *problem,
                                    enum split_kind kind, int key) {
    int first =
        kind == SPLIT_AREA ? 0 : problem->area_count + ((int)kind - 1) * problem->line_count;
    return (first + key) % costs->slots;
}

/* Adds the observation to the histories of its slot and of its kind. */
void pseudo_costs_learn(struct pseudo_costs *costs, const struct cost_update *cost_update);

#endif
