#include "bound/model/problem.h"

#include "core/sort.h"

#include <stdlib.h>

enum { BUCKETS_PER_LINE = 8 }; /* so that most buckets need no search */

/* Each value holds an area's number in its low half. */
struct order {
    int64_t *values, *scratch;
    int count;
};

/* Sorts by the positions, which the caller has put in the high halves. */
static void sort_order(struct order *order) {
    int64_t least = INT64_MAX;
    for (int i = 0; i < order->count; i++)
        least = min64(least, order->values[i] & ~(int64_t)UINT32_MAX);
    for (int i = 0; i < order->count; i++)
        order->values[i] -= least;
    if (sort_rising(order->values, order->scratch, order->count, 32) != order->values)
        *order = (struct order){order->scratch, order->values, order->count};
}

static int64_t order_value(int32_t position, int area) {
    return position * (INT64_C(1) << 32) + area;
}

static int area_in(const struct order *order, int place) {
    return (int)(order->values[place] & INT32_MAX);
}

/* Returns the common factor taken out of the coordinates. */
static int32_t collect_areas(struct problem *problem, const railplan_city *city,
                             struct order *order) {
    int64_t step = 0, headcount = 0;
    for (int i = 0; i < city->count; i++) {
        const struct area *area = &city->areas[i];
        if (!area_fallback(area))
            continue;
        order->values[order->count++] = order_value(area->at[1], i);
        step =
            step == 1 ? 1 : gcd64(distance(area->at[0], 0), gcd64(distance(area->at[1], 0), step));
        headcount = headcount == 1 ? 1 : gcd64(area->population, headcount);
    }
    step = max64(step, 1);
    headcount = max64(headcount, 1);
    problem->unit = step * headcount;
    problem->base_cost = city->base_cost / problem->unit;
    sort_order(order);
    for (int i = 0; i < order->count; i++)
        order->values[i] = order_value(city->areas[area_in(order, i)].at[0], area_in(order, i));
    sort_order(order);
    const struct area *last = NULL;
    for (int i = 0; i < order->count; i++) {
        const struct area *area = &city->areas[area_in(order, i)];
        problem->area_count += !last || last->at[0] != area->at[0] || last->at[1] != area->at[1];
        last = area;
        struct site *site = &problem->areas[problem->area_count - 1];
        site->weight += area->population / (int32_t)headcount;
        for (int axis = 0; axis < AXES; axis++)
            site->at[axis] = area->at[axis] / (int32_t)step;
        site->fallback = min_int(abs(site->at[0]), abs(site->at[1]));
    }
    return (int32_t)step;
}

static void list_lines(struct problem *problem, int axis, int32_t step, struct order *order) {
    int count = order->count = problem->area_count;
    for (int i = 0; i < count; i++)
        order->values[i] = order_value(problem->areas[i].at[axis], i);
    if (axis) /* the areas are already in order of x */
        sort_order(order);
    int64_t total = problem->weight_before[problem->line_count];
    for (int i = 0; i < count; i++) {
        int area = area_in(order, i), member = axis * count + i;
        struct site *site = &problem->areas[area];
        if (i == 0 || site->at[axis] != problem->member_position[member - 1]) {
            problem->position[problem->line_count] = site->at[axis];
            problem->key[problem->line_count] = line_key_of(axis, site->at[axis] * step);
            problem->first_member[problem->line_count++] = member;
        }
        site->home[axis] = problem->member_line[member] = problem->line_count - 1;
        problem->weight_before[problem->line_count] = total += site->weight;
        problem->member_area[member] = area;
        problem->member_position[member] = site->at[axis];
        problem->member_fallback[member] = site->fallback;
        problem->member_weight[member] = site->weight;
        problem->member_twin[member] = area;
        problem->member_twin[area] = member;
    }
    problem->first_line[axis + 1] = problem->line_count;
    problem->first_member[problem->line_count] = (axis + 1) * count;
}

static void index_lines(struct problem *problem, int axis, struct arena *arena) {
    struct line_index *index = &problem->index[axis];
    int line = problem->first_line[axis], end = problem->first_line[axis + 1];
    index->origin = problem->position[line];
    int64_t extent = problem->position[end - 1] - index->origin;
    while (extent >> index->shift > (int64_t)BUCKETS_PER_LINE * (end - line))
        index->shift++;
    index->last_bucket = (extent >> index->shift) + 1;
    if (!ARENA_NEW(arena, index->first_line, index->last_bucket + 2))
        return;
    for (int64_t bucket = 0; bucket <= index->last_bucket + 1; bucket++) {
        while (line < end && (problem->position[line] - index->origin) >> index->shift < bucket)
            line++;
        index->first_line[bucket] = line;
    }
}

struct problem *problem_new(const railplan_city *city, const struct tuning *tuning,
                            struct arena *arena) {
    struct problem *problem;
    if (!ARENA_NEW(arena, problem, 1))
        return NULL;
    problem->tuning = tuning ? tuning : &DEFAULT_TUNING;
    size_t count = (size_t)city->count, members = AXES * count;
    struct arena scratch = {0};
    struct order order = {0};
    ARENA_NEW(&scratch, order.values, count);
    ARENA_NEW(&scratch, order.scratch, count);
    ARENA_NEW(arena, problem->areas, count);
    ARENA_NEW(arena, problem->position, members + 1);
    ARENA_NEW(arena, problem->key, members);
    ARENA_NEW(arena, problem->weight_before, members + 1);
    ARENA_NEW(arena, problem->first_member, members + 1);
    ARENA_NEW(arena, problem->member_area, members);
    ARENA_NEW(arena, problem->member_line, members);
    ARENA_NEW(arena, problem->member_twin, members);
    ARENA_NEW(arena, problem->member_position, members);
    ARENA_NEW(arena, problem->member_fallback, members);
    ARENA_NEW(arena, problem->member_weight, members);
    arena->failed |= scratch.failed;
    int32_t step = arena->failed ? 0 : collect_areas(problem, city, &order);
    for (int axis = 0; axis < AXES && problem->area_count; axis++) {
        list_lines(problem, axis, step, &order);
        index_lines(problem, axis, arena);
    }
    arena_free(&scratch);
    return arena->failed ? NULL : problem;
}

int line_with_key(const struct problem *problem, line_key key) {
    int low = 0;
    for (int high = problem->line_count - 1; low < high;) {
        int middle = (low + high) / 2;
        if (problem->key[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
