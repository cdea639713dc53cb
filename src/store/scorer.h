/* Scores the plans of a checkpoint. A large city has hundreds, so it is sorted once for all. */
#ifndef RAILPLAN_STORE_SCORER_H
#define RAILPLAN_STORE_SCORER_H

#include "core/arena.h"
#include "core/city.h"
#include "core/plan.h"

struct scorer {
    int count;
    struct sorted_axis {
        int32_t *at;   /* of each area, rising, and then one beyond any line */
        int32_t *walk; /* to the nearest railroad of this axis, in the plan last scored */
    } axes[AXES];
    int32_t *population, *place_by_y; /* in order of x */
};

/* Leaves out the areas that cost nothing, unless `all_areas`. */
void scorer_init(struct scorer *scorer, const railplan_city *city, bool all_areas,
                 struct arena *arena);

/* The plan's cost, or -1 unless its lines are distinct and each passes through an area. */
int64_t scorer_cost(const struct scorer *scorer, const struct plan *plan);

#endif
