/* This file keeps the fading averages that pseudo_costs.h describes. */
#include "bound/model/pseudo_costs.h"

#include <stdlib.h>
#include <string.h>

/* This many slots are enough for 1,000 areas, and are still quick to copy for each job. */
enum { MOST_SLOTS = 5003 };

/* Every update multiplies each kind's history for that side by KIND_FADING, so a kind that is not
 * tried loses its history. A slot's history is multiplied by OWN_FADING only at its own updates. */
static const float KIND_FADING = 0.997F, OWN_FADING = 0.95F;

struct pseudo_costs *pseudo_costs_new(const struct problem *problem) {
    struct pseudo_costs head = {
        .slots = min_int(problem->area_count + 2 * problem->line_count + 1, MOST_SLOTS)};
    struct pseudo_costs *costs = calloc(1, pseudo_costs_size(&head));
    if (costs)
        *costs = head;
    return costs;
}

struct pseudo_costs *pseudo_costs_copy(const struct pseudo_costs *costs) {
    struct pseudo_costs *copy = malloc(pseudo_costs_size(costs));
    return copy ? memcpy(copy, costs, pseudo_costs_size(costs)) : NULL;
}

static void record(struct history *history, float value, float count, float fading) {
    history->total = history->total * fading + value * count;
    history->count = history->count * fading + count;
}

void pseudo_costs_learn(struct pseudo_costs *costs, const struct cost_update *cost_update) {
    record(&costs->by_slot[cost_update->slot][cost_update->side], cost_update->value, 1,
           OWN_FADING);
    for (int kind = 0; kind < SPLIT_KINDS; kind++)
        record(&costs->by_kind[kind][cost_update->side], cost_update->value,
               (float)(kind == cost_update->kind), KIND_FADING);
}
