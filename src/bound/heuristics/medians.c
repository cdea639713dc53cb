/* Solves the one-dimensional k-median problems of medians.h, which also defines a point. Each line
 * costs a fee, and the fee is adjusted until about k lines are built.
 *
 * For one fee, the dynamic programme alternates between placing a line and ending the run of points
 * that the line serves. With W = weight_before and M = moment_before,
 *
 *     with_line(p) = fee + min over s <= p of served(s) + at[p] * (W[p] - W[s]) - (M[p] - M[s])
 *     served(e)    = min over p < e of with_line(p) + (M[e] - M[p]) - at[p] * (W[e] - W[p])
 *
 * where served(e) is the least cost of the points before e, with lines among them only. Both minima
 * are over linear functions with monotone slopes, so two lower hulls make the time linear. Floating
 * point is safe here, because the editor computes each plan's cost again in integers. */
#include "bound/heuristics/medians.h"
#include "core/power.h"

#include <math.h>

/* This limit is only a guard. The search for the fee needs about eight trials. */
enum { MAX_FEE_TRIALS = 24 };

/* This is the `line_at` of the point for an existing railroad, which costs no fee. */
enum { EXISTING = -1 };

void medians_init(struct medians *table, const struct problem *problem, struct arena *arena) {
    size_t points = (size_t)min_int(problem->area_count, problem->line_count) + 4;
    table->problem = problem;
    ARENA_NEW(arena, table->served, (size_t)AXES * problem->area_count);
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

/* A hull is the lower envelope of some linear functions, its edges. Edges must arrive with falling
 * slopes, and queries with rising arguments. */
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

/* Returns the least value of any edge at `argument`, and sets `origin` to the point that gave that
 * edge. */
static inline double hull_least(struct hull *hull, double argument, int *origin) {
    while (hull->end - hull->first >= 2 &&
           edge_value(hull->first + 1, argument) <= edge_value(hull->first, argument))
        hull->first++;
    *origin = hull->first->origin;
    return edge_value(hull->first, argument);
}

static void add_point(struct medians *table, int line, double at, double weight) {
    int point = table->points++;
    table->line_at[point] = line;
    table->at[point] = at;
    table->weight_before[point + 1] = table->weight_before[point] + weight;
    table->moment_before[point + 1] = table->moment_before[point] + weight * at;
}

/* Returns the weight of the areas on the line whose direction is the line's axis. */
static double weight_on(const struct medians *table, int line) {
    const struct problem *problem = table->problem;
    int64_t weight = 0;
    for (int member = problem->first_member[line]; member < problem->first_member[line + 1];
         member++)
        weight += table->served[member] * problem->member_weight[member];
    return (double)weight;
}

/* Adds the points for the lines from `first` to before `end`. Each pool becomes a point on the line
 * nearest to the pool's centre of mass. */
static void add_pools(struct medians *table, int first, int end, double pool_limit) {
    const int32_t *position = table->problem->position;
    double weight = 0, moment = 0;
    for (int line = first; line <= end; line++) {
        double own = line < end ? weight_on(table, line) : 0;
        if (weight &&
            (line == end || (weight + own) * (position[line] - position[first]) > pool_limit)) {
            while (first + 1 < line &&
                   (position[first] + position[first + 1]) * weight < 2 * moment)
                first++;
            add_point(table, first, position[first], weight);
            weight = moment = 0;
        }
        first = weight ? first : line;
        weight += own;
        moment += own ? own * position[line] : 0;
    }
}

void medians_list(struct medians *table, double pool_limit) {
    const struct problem *problem = table->problem;
    table->points = table->last_count = 0;
    table->weight_before[0] = table->moment_before[0] = 0;
    for (int axis = 0; axis < AXES; axis++) {
        table->first_point[axis] = table->points;
        int zero = first_line_from(problem, axis, 0);
        add_pools(table, problem->first_line[axis], zero, pool_limit);
        add_point(table, EXISTING, 0, 0);
        add_pools(table, zero, problem->first_line[axis + 1], pool_limit);
    }
}

void medians_along(struct medians *table, int axis) {
    for (int member = 0; member < AXES * table->problem->area_count; member++)
        table->served[member] = (member >= table->problem->area_count) == axis;
}

void medians_following(struct medians *table, const struct editor *editor) {
    const struct problem *problem = table->problem;
    /* An area's member on the vertical axis has the area's own number. */
    for (int area = 0; area < problem->area_count; area++) {
        int twin = problem->member_twin[area];
        int32_t lead = editor->other[area] - editor->other[twin];
        const struct site *site = &problem->areas[area];
        table->served[area] = lead ? lead > 0 : distance(site->at[0], 0) == site->fallback;
        table->served[twin] = !table->served[area];
    }
}

/* A solution lists the points of its lines in falling order, in points[1] to points[count]. A
 * sentinel stands at each end. */
struct solution {
    int *points, count;
    double cost; /* without the fees */
};

/* Runs the dynamic programme at the top of this file for one fee, and writes the result to
 * `found`. */
static void solve_for_fee(struct medians *table, double fee, struct cancellation *cancel,
                          struct solution *found) {
    const double *weight = table->weight_before, *moment = table->moment_before;
    struct hull runs = {table->hulls[0], table->hulls[0]},
                built = {table->hulls[1], table->hulls[1]};
    int points = table->points;
    double served = 0; /* served(point) of the formulas */
    for (int point = 0; point < points; point++) {
        cancel_point_at(cancel, point);
        if (point == table->first_point[1]) { /* No line serves the points of the other axis. */
            runs.first = runs.end;
            built.first = built.end;
        }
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
    table->last_fee = fee;
    table->last_count = found->count;
}

/* Puts at most k lines in table->lines, and returns their number. The lines are the start of the
 * solution `more` and the end of the solution `fewer`, since ties may leave no fee that gives
 * exactly k lines. The two parts join at no loss where a gap between two lines of `more` lies
 * within a gap between two lines of `fewer`. */
static int splice(struct medians *table, const struct solution *more, const struct solution *fewer,
                  int k) {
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

/* Returns the fee that would give k lines if the weight were spread evenly between the points. At
 * density d the best spacing is 2 * sqrt(fee / d), so k = (integral of sqrt(d)) / (2 *
 * sqrt(fee)). */
static double guess_fee(const struct medians *table, int k) {
    double lines = 0;
    for (int point = 1; point < table->points; point++)
        lines += sqrt(fmax(0, table->at[point] - table->at[point - 1]) *
                      (table->weight_before[point + 1] - table->weight_before[point - 1]) / 2);
    return lines * lines / (4.0 * k * k);
}

/* The search keeps the latest solution with more than k lines, and the latest with at most k. Until
 * it has both, it scales the fee, on the assumption that the number of lines goes as 1 / sqrt(fee).
 * After that it tries the fee at which the two solutions tie. */
int medians_find(struct medians *table, int k, int leeway, struct cancellation *cancel) {
    struct solution more = {table->solutions[0], -1, 0}, fewer = {table->solutions[1], -1, 0};
    struct solution found = {table->solutions[2], 0, 0};
    k = min_int(k, table->points - 1);
    double stretch = table->last_count / (k + 0.5 - leeway / 2.0);
    double fee = stretch ? table->last_fee * stretch * stretch : guess_fee(table, max_int(k, 1));
    for (int trial = 0; trial < MAX_FEE_TRIALS && !cancel_poll(cancel); trial++) {
        solve_for_fee(table, fee, cancel, &found);
        double ratio = (found.count + 0.5) / (k + 0.5 - leeway / 2.0);
        struct solution *side = found.count > k ? &more : &fewer, replaced = *side;
        *side = found;
        found = replaced;
        bool bracketed = more.count >= 0 && fewer.count >= 0;
        if (fewer.count >= max_int(0, k - leeway) ||
            (bracketed &&
             (replaced.count == side->count || more.count - fewer.count <= 4 * leeway)))
            break;
        fee = bracketed ? (fewer.cost - more.cost) / (more.count - fewer.count)
                        : fee * fmin(1e3, fmax(1e-3, steady_pow(ratio, 2 << trial)));
    }
    if (fewer.count < 0)
        return -1;
    return splice(table, more.count < 0 ? &fewer : &more, &fewer, more.count < 0 ? fewer.count : k);
}

int medians_at_fee(struct medians *table, double fee, struct cancellation *cancel) {
    struct solution found = {table->solutions[0], 0, 0};
    solve_for_fee(table, fee, cancel, &found);
    return splice(table, &found, &found, found.count);
}
