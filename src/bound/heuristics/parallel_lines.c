/* Each line is charged a fee, which is adjusted until about k are built. For one fee the programme
 * alternates between placing a line and ending the run of points that it serves. Both steps
 * minimise linear functions with monotone slopes, so two lower hulls make it linear in time.
 * Floating point is safe here, because the plan is only a proposal. */
#include "bound/heuristics/parallel_lines.h"

#include <math.h>

enum { MAX_FEE_TRIALS = 24 }; /* a guard: the secant steps need about eight */
enum { EXISTING = -1 };

void parallel_lines_init(struct parallel_lines *table, const struct problem *problem,
                         struct arena *arena) {
    size_t points = (size_t)problem->area_count + 3;
    ARENA_NEW(arena, table->at, points);
    ARENA_NEW(arena, table->weight_before, points);
    ARENA_NEW(arena, table->moment_before, points);
    ARENA_NEW(arena, table->line_at, points);
    ARENA_NEW(arena, table->served_from, points);
    ARENA_NEW(arena, table->previous_line, points);
    ARENA_NEW(arena, table->hulls[0], points);
    ARENA_NEW(arena, table->hulls[1], points);
    for (size_t i = 0; i < COUNT_OF(table->solutions); i++)
        ARENA_NEW(arena, table->solutions[i], points);
    ARENA_NEW(arena, table->lines, points);
}

/* Edges arrive with falling slopes, and queries with rising arguments. */
struct hull {
    struct hull_edge *first, *end;
};

static inline void hull_add(struct hull *hull, struct hull_edge edge) {
    for (; hull->end - hull->first >= 2; hull->end--) {
        const struct hull_edge *a = hull->end - 2, *b = hull->end - 1;
        if ((edge.intercept - a->intercept) * (a->slope - b->slope) >
            (b->intercept - a->intercept) * (a->slope - edge.slope))
            break;
    }
    *hull->end++ = edge;
}

static inline double edge_value(const struct hull_edge *edge, double argument) {
    return edge->slope * argument + edge->intercept;
}

static inline double hull_least(struct hull *hull, double argument, int *origin) {
    while (hull->end - hull->first >= 2 &&
           edge_value(hull->first + 1, argument) <= edge_value(hull->first, argument))
        hull->first++;
    *origin = hull->first->origin;
    return edge_value(hull->first, argument);
}

static void add_point(struct parallel_lines *table, int point, int line, double at, double weight) {
    table->line_at[point] = line;
    table->at[point] = at;
    table->weight_before[point + 1] = table->weight_before[point] + weight;
    table->moment_before[point + 1] = table->moment_before[point] + weight * at;
}

/* One point for each candidate line, and one for the existing railroad. */
static int list_points(struct parallel_lines *table, const struct problem *problem, int axis) {
    int points = 0, end = problem->first_line[axis + 1], zero = first_line_from(problem, axis, 0);
    for (int line = problem->first_line[axis]; line <= end; line++) {
        if (line == zero)
            add_point(table, points++, EXISTING, 0, 0);
        if (line == end)
            break;
        int64_t weight = 0;
        for (int stop = problem->first_stop[line]; stop < problem->first_stop[line + 1]; stop++)
            weight += problem->stop_weight[stop];
        add_point(table, points++, line, problem->position[line], (double)weight);
    }
    return points;
}

/* Lines as points, from the last to the first, between two sentinels. */
struct solution {
    int *points, count;
    double cost; /* without the fees */
};

static void solve_for_fee(struct parallel_lines *table, int points, double fee,
                          struct solution *found) {
    const double *weight = table->weight_before, *moment = table->moment_before;
    struct hull runs = {table->hulls[0], table->hulls[0]},
                built = {table->hulls[1], table->hulls[1]};
    double served = 0; /* the cost of all earlier points, with lines among them only */
    for (int point = 0; point < points; point++) {
        double at = table->at[point];
        hull_add(&runs, (struct hull_edge){-weight[point], served + moment[point], point});
        double with_line = hull_least(&runs, at, &table->served_from[point]) + at * weight[point] -
                           moment[point] + (table->line_at[point] == EXISTING ? 0 : fee);
        hull_add(&built,
                 (struct hull_edge){-at, with_line + at * weight[point] - moment[point], point});
        served = hull_least(&built, weight[point + 1], &table->previous_line[point + 1]) +
                 moment[point + 1];
    }
    found->count = 0;
    found->points[0] = points;
    for (int end = points; end > 0; end = table->served_from[table->previous_line[end]])
        if (table->line_at[table->previous_line[end]] != EXISTING)
            found->points[++found->count] = table->previous_line[end];
    found->points[found->count + 1] = -1;
    found->cost = served - fee * found->count;
}

/* Where ties leave no fee with exactly k lines, the start of one solution and the end of the other
 * make one. They join at no loss where a gap of the denser lies within a gap of the sparser. */
static int splice(struct parallel_lines *table, const struct solution *more,
                  const struct solution *fewer, int k) {
    int surplus = k - fewer->count, taken = surplus;
    while (taken < k && more->points[taken + 1] < fewer->points[taken - surplus + 1])
        taken++;
    int count = 0;
    for (int i = 1; i <= k; i++) {
        int point = i <= taken ? more->points[i] : fewer->points[i - surplus];
        if (!count || table->line_at[point] < table->lines[count - 1])
            table->lines[count++] = table->line_at[point];
    }
    return count;
}

int parallel_lines_find(struct parallel_lines *table, const struct problem *problem, int axis,
                        int k, struct run *run) {
    int points = list_points(table, problem, axis);
    struct solution more = {table->solutions[0], -1, 0}, fewer = {table->solutions[1], -1, 0};
    struct solution found = {table->solutions[2], 0, 0};
    k = min_int(k, points - 1);
    double fee =
        table->weight_before[points] * (table->at[points - 1] - table->at[0]) / (4.0 * k * k);
    for (int trial = 0; trial < MAX_FEE_TRIALS && !run_should_stop(run); trial++) {
        solve_for_fee(table, points, fee, &found);
        double ratio = (found.count + 0.5) / (k + 0.5); /* the count goes as 1 / sqrt(fee) */
        struct solution *side = found.count > k ? &more : &fewer, replaced = *side;
        *side = found;
        found = replaced;
        bool bracketed = more.count >= 0 && fewer.count >= 0;
        if (fewer.count == k || (bracketed && replaced.count == side->count))
            break;
        fee = bracketed ? (fewer.cost - more.cost) / (more.count - fewer.count)
                        : fee * fmin(1e3, fmax(1e-3, pow(ratio, 2 << trial)));
    }
    if (fewer.count < 0)
        return 0;
    return splice(table, more.count < 0 ? &fewer : &more, &fewer, more.count < 0 ? fewer.count : k);
}
