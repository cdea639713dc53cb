#include "bound/model/problem.h"

#include "system/order.h"
#include "system/pool.h"

#include <math.h>
#include <stdlib.h>

enum { DOUBLING_SIZE = 8000000 }; /* in areas, with a line as four: steps then take twice as long */
enum { BUCKETS_PER_LINE = 8, CACHED_BUCKETS = 1 << 20 };

/* The passes that jump about in memory go to the pool, in slices. */
struct builder {
    struct problem *problem;
    const railplan_city *city;
    struct order order;
    int32_t step, headcount; /* the common factors of the coordinates and of the populations */
    int axis;
    struct run *run; /* whose stop ends the building, or NULL */
};

static bool is_stopped(const struct builder *builder) {
    return builder->run && run_should_stop(builder->run);
}

static bool is_stopped_at(const struct builder *builder, int64_t turn) {
    return !(turn & 0xfffff) && is_stopped(builder);
}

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

/* Leaves the areas in order of x, and then of y. */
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

/* An area's number is also its member on the first axis. */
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

static void list_lines(struct builder *builder) {
    struct problem *problem = builder->problem;
    int axis = builder->axis, first = axis * problem->area_count, end = first + problem->area_count;
    if (axis) /* the areas are already in order of x */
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

/* Enough that most need no search, unless so many would be out of every cache. */
static int64_t most_buckets(int lines) {
    return min64((int64_t)BUCKETS_PER_LINE * lines, (int64_t)2 * lines + CACHED_BUCKETS);
}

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
