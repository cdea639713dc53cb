/* This file builds the problem that problem.h describes. It sorts and merges the areas, and then
 * lists and indexes the lines of each axis. The passes that jump about in memory run on the thread
 * pool, in slices. That can take seconds in a large city, so every long pass checks for a stop. */
#include "bound/model/problem.h"

#include "system/order.h"
#include "system/pool.h"

#include <math.h>
#include <stdlib.h>

/* A step of the search takes twice as long as in a small city when areas + 4 * lines is this
 * large. */
enum { DOUBLING_SIZE = 8000000 };
enum { BUCKETS_PER_LINE = 8, CACHED_BUCKETS = 1 << 20 };

struct builder {
    struct problem *problem;
    const railplan_city *city;
    struct order order;      /* the areas' numbers, in the order of the last sort */
    int32_t step, headcount; /* the common factors of the coordinates and of the populations */
    int axis;                /* the axis whose lines are being listed */
    struct run *run; /* the run whose stop ends the building, or NULL to finish regardless */
};

static bool is_stopped(const struct builder *builder) {
    return builder->run && run_should_stop(builder->run);
}

/* Checks for a stop at one turn of a loop in 2^20. */
static bool is_stopped_at(const struct builder *builder, int64_t turn) {
    return !(turn & 0xfffff) && is_stopped(builder);
}

/* Lists the areas that are not on an existing railroad, and finds their common factors. */
static void choose_areas(struct builder *builder) {
    const railplan_city *city = builder->city;
    int64_t step = 0, headcount = 0;
    for (int i = 0; i < city->count && !is_stopped_at(builder, i); i++) {
        const struct area *area = &city->areas[i];
        if (!area_fallback(area))
            continue;
        builder->order.values[builder->order.count++] = i;
        step =
            step == 1 ? 1 : gcd64(distance(area->at[0], 0), gcd64(distance(area->at[1], 0), step));
        headcount = headcount == 1 ? 1 : gcd64(area->population, headcount);
    }
    builder->step = (int32_t)max64(step, 1);
    builder->headcount = (int32_t)max64(headcount, 1);
    builder->problem->unit = (int64_t)builder->step * builder->headcount;
    builder->problem->base_cost = city->base_cost / builder->problem->unit;
}

static void fill_sites(void *context, int from, int to) {
    const struct builder *builder = context;
    to = is_stopped(builder) ? from : to;
    for (int i = from; i < to; i++) {
        const struct area *area = &builder->city->areas[area_in(&builder->order, i)];
        struct site *site = &builder->problem->areas[i];
        site->weight = area->population / builder->headcount;
        for (int axis = 0; axis < AXES; axis++)
            site->at[axis] = area->at[axis] / builder->step;
        site->fallback = min_int(abs(site->at[0]), abs(site->at[1]));
    }
}

/* Fills problem->areas in order of x and then of y, and merges the areas that are at one point. */
static void collect_areas(struct builder *builder) {
    struct problem *problem = builder->problem;
    struct order *order = &builder->order;
    choose_areas(builder);
    for (int axis = AXES - 1; axis >= 0 && !is_stopped(builder); axis--)
        order_by(order, &builder->city->areas->at[axis], sizeof(struct area));
    pool_run_slices(order->workers, order->count, fill_sites, builder);
    if (is_stopped(builder))
        return;
    struct site *last = NULL;
    for (struct site *site = problem->areas; site < problem->areas + order->count; site++) {
        if (last && last->at[0] == site->at[0] && last->at[1] == site->at[1]) {
            last->weight += site->weight;
        } else {
            order->values[problem->area_count] = problem->area_count;
            last = &problem->areas[problem->area_count++];
            *last = *site;
        }
    }
    order->count = problem->area_count;
}

/* Fills a slice of the current axis's members, from the areas in order along that axis. */
static void fill_members(void *context, int from, int to) {
    const struct builder *builder = context;
    struct problem *problem = builder->problem;
    to = is_stopped(builder) ? from : to;
    for (int i = from; i < to; i++) {
        int area = area_in(&builder->order, i), member = builder->axis * problem->area_count + i;
        const struct site *site = &problem->areas[area];
        problem->member_area[member] = area;
        problem->member_position[member] = site->at[builder->axis];
        problem->member_fallback[member] = site->fallback;
        problem->member_weight[member] = site->weight;
    }
}

/* Sets the home lines and the twins for a slice of the members of axis 1. An area's member on axis
 * 0 has the area's own number. */
static void link_members(void *context, int from, int to) {
    const struct builder *builder = context;
    struct problem *problem = builder->problem;
    to = is_stopped(builder) ? from : to;
    for (int member = problem->area_count + from; member < problem->area_count + to; member++) {
        int area = problem->member_area[member];
        problem->areas[area].home[0] = problem->member_line[area];
        problem->areas[area].home[1] = problem->member_line[member];
        problem->member_twin[member] = area;
        problem->member_twin[area] = member;
    }
}

/* Lists the current axis's members, and a line for each distinct position among them. */
static void list_lines(struct builder *builder) {
    struct problem *problem = builder->problem;
    int axis = builder->axis, first = axis * problem->area_count, end = first + problem->area_count;
    /* For axis 0, the areas are already in order. */
    if (axis)
        order_by(&builder->order, &problem->areas->at[axis], sizeof(struct site));
    pool_run_slices(builder->order.workers, problem->area_count, fill_members, builder);
    int64_t total = problem->weight_before[problem->line_count];
    for (int member = first; member < end; member++) {
        if (is_stopped_at(builder, member - first))
            return;
        int32_t position = problem->member_position[member];
        if (member == first || position != problem->member_position[member - 1]) {
            problem->position[problem->line_count] = position;
            problem->key[problem->line_count] = line_key_of(axis, position * builder->step);
            problem->first_member[problem->line_count++] = member;
        }
        problem->member_line[member] = problem->line_count - 1;
        problem->weight_before[problem->line_count] = total += problem->member_weight[member];
    }
    problem->first_line[axis + 1] = problem->line_count;
    problem->first_member[problem->line_count] = end;
}

/* Returns the most buckets for an axis with this many lines. There are enough that most look-ups
 * need no search, unless so many buckets would fit in no cache. */
static int64_t most_buckets(int lines) {
    return min64((int64_t)BUCKETS_PER_LINE * lines, (int64_t)2 * lines + CACHED_BUCKETS);
}

/* Builds the current axis's line_index, with the narrowest buckets that most_buckets allows. */
static void index_lines(const struct builder *builder) {
    struct problem *problem = builder->problem;
    int axis = builder->axis;
    struct line_index *index = &problem->index[axis];
    int line = problem->first_line[axis], end = problem->first_line[axis + 1];
    index->origin = problem->position[line];
    int64_t extent = problem->position[end - 1] - index->origin;
    while (extent >> index->shift > most_buckets(end - line))
        index->shift++;
    index->last_bucket = (extent >> index->shift) + 1;
    for (int64_t bucket = 0; bucket <= index->last_bucket + 1 && !is_stopped_at(builder, bucket);
         bucket++) {
        while (line < end && (problem->position[line] - index->origin) >> index->shift < bucket)
            line++;
        index->first_line[bucket] = line;
    }
}

void problem_reserve(struct problem *problem, int areas, struct arena *arena) {
    size_t count = (size_t)areas, members = AXES * count;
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
    for (int axis = 0; axis < AXES; axis++)
        ARENA_NEW(arena, problem->index[axis].first_line, (size_t)most_buckets(areas) + 3);
}

struct problem *problem_new(const railplan_city *city, const struct tuning *tuning, int workers,
                            struct run *run, struct arena *arena) {
    struct problem *problem;
    if (!ARENA_NEW(arena, problem, 1))
        return NULL;
    problem->tuning = tuning ? tuning : &DEFAULT_TUNING;
    size_t count = (size_t)city->count;
    struct arena scratch = {0};
    struct builder builder = {.problem = problem, .city = city};
    builder.run = city->count > problem->tuning->prompt_areas ? run : NULL;
    builder.order.workers =
        max_int(1, min_int(workers, city->count / problem->tuning->areas_per_builder));
    ARENA_NEW(&scratch, builder.order.values, count);
    ARENA_NEW(&scratch, builder.order.scratch, count);
    problem_reserve(problem, city->count, arena);
    arena->failed |= scratch.failed;
    if (!arena->failed)
        collect_areas(&builder);
    for (; builder.axis < AXES && problem->area_count && !is_stopped(&builder); builder.axis++) {
        list_lines(&builder);
        if (!is_stopped(&builder))
            index_lines(&builder);
    }
    pool_run_slices(builder.order.workers, problem->area_count, link_members, &builder);
    arena_free(&scratch);
    return is_stopped(&builder) || arena->failed ? NULL : problem;
}

int64_t problem_work(const struct problem *problem, int64_t count) {
    return (int64_t)((double)count *
                     (1 + sqrt((problem->area_count + 4.0 * problem->line_count) / DOUBLING_SIZE)));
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
