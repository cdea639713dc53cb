#include "store/scorer.h"

#include "core/sort.h"

#include <stdlib.h>

/* Each value holds a position in its high half, and a number in its low half. */
static int64_t sort_key(int32_t at, int number) {
    return (int64_t)(at + RAILPLAN_MAX_COORDINATE) << 32 | number;
}

void scorer_init(struct scorer *scorer, const railplan_city *city, bool all_areas,
                 struct arena *arena) {
    size_t room = (size_t)city->count + 1;
    int64_t *keys;
    ARENA_NEW(arena, keys, 2 * room);
    ARENA_NEW(arena, scorer->population, room);
    ARENA_NEW(arena, scorer->place_by_y, room);
    for (int axis = 0; axis < AXES; axis++) {
        ARENA_NEW(arena, scorer->axes[axis].at, room);
        ARENA_NEW(arena, scorer->axes[axis].walk, room);
    }
    if (arena->failed)
        return;
    int count = 0;
    for (int area = 0; area < city->count; area++)
        if (all_areas || area_fallback(&city->areas[area]))
            keys[count++] = sort_key(city->areas[area].at[0], area);
    const int64_t *sorted = sort_rising(keys, keys + room, count, 32);
    for (int i = 0; i < count; i++) {
        const struct area *area = &city->areas[sorted[i] & INT32_MAX];
        scorer->axes[0].at[i] = area->at[0];
        scorer->population[i] = area->population;
        keys[i] = sort_key(area->at[1], i);
    }
    sorted = sort_rising(keys, keys + room, count, 32);
    for (int i = 0; i < count; i++) {
        scorer->axes[1].at[i] = (int32_t)(sorted[i] >> 32) - RAILPLAN_MAX_COORDINATE;
        scorer->place_by_y[sorted[i] & INT32_MAX] = i;
    }
    scorer->axes[0].at[count] = scorer->axes[1].at[count] = INT32_MAX;
    scorer->count = count;
}

/* Sets the walks of the areas from `next` to before `end`, and returns the first that is left. */
static int set_walks(const struct sorted_axis *axis, int next, int32_t end, int32_t before,
                     int32_t after) {
    for (int32_t at; (at = axis->at[next]) < end; next++)
        axis->walk[next] = min_int(abs(at), min_int(abs(at - before), abs(at - after)));
    return next;
}

int64_t scorer_cost(const struct scorer *scorer, const struct plan *plan) {
    for (int axis = 0, i = 0; axis < AXES; axis++) {
        const struct sorted_axis *sorted = &scorer->axes[axis];
        int next = 0;
        int32_t before = 0; /* the existing railroad stands in for a missing line */
        for (; i < plan->count && (int)line_of_key(plan->lines[i]).axis == axis; i++) {
            int32_t after = (int32_t)line_of_key(plan->lines[i]).at;
            if (abs(after) > RAILPLAN_MAX_COORDINATE || (i && plan->lines[i] == plan->lines[i - 1]))
                return -1;
            next = set_walks(sorted, next, after, before, after);
            if (sorted->at[next] != after)
                return -1;
            before = after;
        }
        set_walks(sorted, next, INT32_MAX, before, 0);
    }
    int64_t cost = 0;
    for (int i = 0; i < scorer->count; i++)
        cost += (int64_t)scorer->population[i] *
                min_int(scorer->axes[0].walk[i], scorer->axes[1].walk[scorer->place_by_y[i]]);
    return cost;
}
