#include "bound/model/problem.h"

#include <stdlib.h>

enum { BUCKETS_PER_LINE = 8 }; /* so that most buckets need no search */

static int by_location(const void *a, const void *b) {
    const struct area *left = a, *right = b;
    int axis = left->at[0] == right->at[0];
    return (left->at[axis] > right->at[axis]) - (left->at[axis] < right->at[axis]);
}

/* Returns the common factor taken out of the coordinates. */
static int32_t collect_areas(struct problem *problem, const railplan_city *city,
                             struct area *kept) {
    int count = 0;
    int64_t step = 0, headcount = 0;
    for (int i = 0; i < city->count; i++) {
        const struct area *area = &city->areas[i];
        if (!area_fallback(area))
            continue;
        kept[count++] = *area;
        step = gcd64(distance(area->at[0], 0), gcd64(distance(area->at[1], 0), step));
        headcount = gcd64(area->population, headcount);
    }
    step = max64(step, 1);
    headcount = max64(headcount, 1);
    problem->unit = step * headcount;
    problem->base_cost = city->base_cost / problem->unit;
    qsort(kept, (size_t)count, sizeof *kept, by_location);
    for (int i = 0; i < count; i++) {
        problem->area_count += i == 0 || by_location(&kept[i - 1], &kept[i]);
        struct site *site = &problem->areas[problem->area_count - 1];
        site->weight += kept[i].population / headcount;
        for (int axis = 0; axis < AXES; axis++)
            site->at[axis] = kept[i].at[axis] / (int32_t)step;
        site->fallback = min_int(abs(site->at[0]), abs(site->at[1]));
    }
    return (int32_t)step;
}

/* `order` holds an area's number in the low half of each value and its position in the high. */
static void list_lines(struct problem *problem, int axis, int32_t step, int64_t *order) {
    int count = problem->area_count;
    for (int i = 0; i < count; i++)
        order[i] = problem->areas[i].at[axis] * (INT64_C(1) << 32) + i;
    if (axis) /* the areas are already in order of x */
        qsort(order, (size_t)count, sizeof *order, compare_int64);
    for (int i = 0; i < count; i++) {
        int area = (int)(order[i] & INT32_MAX), member = axis * count + i;
        struct site *site = &problem->areas[area];
        if (i == 0 || site->at[axis] != problem->member_position[member - 1]) {
            problem->position[problem->line_count] = site->at[axis];
            problem->key[problem->line_count] = line_key_of(axis, site->at[axis] * step);
            problem->first_member[problem->line_count++] = member;
        }
        site->home[axis] = problem->line_count - 1;
        problem->member_area[member] = area;
        problem->member_position[member] = site->at[axis];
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
    struct area *kept;
    int64_t *order;
    ARENA_NEW(arena, kept, count);
    ARENA_NEW(arena, order, count);
    ARENA_NEW(arena, problem->areas, count);
    ARENA_NEW(arena, problem->position, members + 1);
    ARENA_NEW(arena, problem->key, members);
    ARENA_NEW(arena, problem->first_member, members + 1);
    ARENA_NEW(arena, problem->member_area, members);
    ARENA_NEW(arena, problem->member_twin, members);
    ARENA_NEW(arena, problem->member_position, members);
    ARENA_NEW(arena, problem->member_weight, members);
    if (arena->failed)
        return NULL;
    int32_t step = collect_areas(problem, city, kept);
    for (int axis = 0; axis < AXES && problem->area_count; axis++) {
        list_lines(problem, axis, step, order);
        index_lines(problem, axis, arena);
    }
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
