/* This file checks a matching and computes the bound that matching.h describes. */
#include "bound/proof/matching.h"

#include "core/sort.h"

/* Returns the least that an area pays when neither of its own lines is built. It then walks at
 * least to a neighbouring candidate line or to an existing railroad. */
static int64_t cost_of_missing(const struct problem *problem, const struct site *site) {
    int64_t walk = site->fallback;
    for (int axis = 0; axis < AXES; axis++)
        for (int line = site->home[axis] - 1; line <= site->home[axis] + 1; line += 2)
            if (problem->first_line[axis] <= line && line < problem->first_line[axis + 1])
                walk = min64(walk, distance(problem->position[line], site->at[axis]));
    return walk * site->weight;
}

bool certify_matching(const struct problem *problem, const int *areas, int count,
                      struct minima *minima, struct cancellation *cancel, struct arena *arena) {
    int64_t *misses, bound = 0;
    bool *used;
    ARENA_NEW(arena, misses, (size_t)2 * count);
    ARENA_NEW(arena, used, problem->line_count);
    bool sound = !arena->failed;
    for (int i = 0; i < count && sound; i++) {
        cancel_point_at(cancel, i);
        const struct site *site = &problem->areas[areas[i]];
        sound = !used[site->home[0]] && !used[site->home[1]];
        used[site->home[0]] = used[site->home[1]] = true;
        bound += misses[i] = cost_of_missing(problem, site);
    }
    if (!sound)
        return false;
    const int64_t *sorted = sort_rising(misses, misses + count, count, 0);
    int64_t *bounds = sorted == misses ? misses + count : misses;
    for (int k = 1; k < count; k++)
        bounds[k - 1] = (bound -= sorted[count - k]) * problem->unit;
    minima_raise_bounds(minima, bounds, count - 1);
    return true;
}
