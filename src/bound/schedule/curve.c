#include "bound/schedule/curve.h"

#include "bound/model/grid.h"
#include "core/power.h"

#include <math.h>

enum { SAMPLES = 8 };      /* of the gaps in a interval */
enum { GRID_VISITS = 12 }; /* after which even the coarsest grid has been the finest for a while */
enum { LONGEST_VISIT = 100 }; /* in first visits */
enum { MOST_HEIGHT = 25 };    /* from the first K to the last, in a city of the largest size */
static const double UNVISITED = 0.2; /* the coverage that a interval starts with */
/* Wider gaps count alike, or the first visits would climb from the low K, whose gaps are widest. */
static const double WIDEST_GAP = 0.5;
/* A spread plan loses about as much as a tangent does at half the distance. */
static const double REACHES[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};

void curve_init(struct curve *curve, const struct minima *minima, const struct problem *problem,
                struct arena *arena) {
    const struct tuning *tuning = problem->tuning;
    *curve = (struct curve){.minima = minima, .problem = problem};
    if (problem->area_count < tuning->curve_areas || !use_rule(tuning, RULE_curve))
        return;
    curve->keeps_to_grids = grid_is_enough(problem->area_count, minima->last_k, tuning);
    ARENA_NEW(arena, curve->intervals, (size_t)(MOST_HEIGHT / tuning->interval_height) + 1);
}

/* Rungs are close towards both ends of the curve, where one line changes the cost most, and in the
 * middle, where most of the K are. */
static double height_of(const struct curve *curve, int k) {
    double part = (double)k / curve->costless_k;
    return steady_log(k) + 1.75 * part - 0.6 * steady_log(1.01 - part);
}

void curve_lay_out(struct curve *curve) {
    const struct minima *minima = curve->minima;
    const struct problem *problem = curve->problem;
    int last = min_int(minima->last_k, problem->area_count);
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    int one_way = min_int(problem->first_line[1], problem->line_count - problem->first_line[1]);
    curve->costless_k = last < minima->last_k ? last + 1 : max_int(last + 1, one_way);
    struct interval *top = NULL;
    for (int k = max_int(1, minima->first_k); k <= last && curve->intervals; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        if (!top || height_of(curve, k) >= top->height + problem->tuning->interval_height)
            *(top = &curve->intervals[curve->count++]) =
                (struct interval){k, .height = height_of(curve, k), .gap = 1, .priced = k};
        top->last = k;
    }
}

struct interval *curve_interval_of(const struct curve *curve, int k) {
    for (int i = 0; i < curve->count; i++)
        if (curve->intervals[i].first <= k && k <= curve->intervals[i].last)
            return &curve->intervals[i];
    return NULL;
}

void curve_attend(struct curve *curve, struct interval *interval, enum aim aim, int visits) {
    interval->issued[aim] += visits;
    double reach = curve->problem->tuning->visit_reach * REACHES[aim];
    for (struct interval *other = curve->intervals; other < curve->intervals + curve->count;
         other++) {
        double apart = (other->height - interval->height) / reach, fading = 1 + apart * apart;
        other->coverage[aim] += visits / (fading * fading);
    }
}

static void look_at(const struct minima *minima, struct interval *interval, int k) {
    if (minima_finished(minima, k) || minima_gap(minima, k) <= interval->gap)
        return;
    interval->gap = minima_gap(minima, k);
    interval->widest = k;
}

/* The last few unfinished K can lie between the samples. */
static void measure(const struct minima *minima, struct interval *interval) {
    interval->gap = 0;
    for (int i = 0; i <= SAMPLES; i++)
        look_at(minima, interval,
                interval->first + (interval->last - interval->first) * i / SAMPLES);
    for (int k = interval->first; !interval->gap && k <= interval->last; k++)
        look_at(minima, interval, k);
}

struct visit {
    struct interval *interval; /* NULL for none */
    enum aim aim;
};

static double coverage_of(struct visit visit) {
    return visit.interval->coverage[visit.aim];
}

/* Attention is squared because much of a wide gap may be the linear programme's own. */
static double priority_of(const struct curve *curve, struct visit visit) {
    if (curve->keeps_to_grids && coverage_of(visit) >= GRID_VISITS)
        return 0;
    double coverage = UNVISITED + coverage_of(visit);
    return fmin(visit.interval->gap, WIDEST_GAP) / (coverage * coverage);
}

/* Gaps only narrow, so a stale one is optimistic, and only the first needs measuring again. */
static struct visit best_visit(struct curve *curve) {
    for (const struct interval *measured = NULL;;) {
        struct visit best = {0};
        double highest = 0;
        for (int i = 0; i < AIMS * curve->count; i++) {
            struct visit visit = {&curve->intervals[i / AIMS], i % AIMS};
            double priority = priority_of(curve, visit);
            best = priority > highest ? visit : best;
            highest = fmax(highest, priority);
        }
        if (!best.interval || best.interval == measured)
            return best;
        measured = best.interval;
        measure(curve->minima, best.interval);
    }
}

/* Annealing gains from a grid that is nearly as large as the city. */
static int grid_side_of(const struct curve *curve, struct visit visit) {
    const struct tuning *tuning = curve->problem->tuning;
    int side = grid_side(curve->problem->area_count, visit.interval->widest, coverage_of(visit),
                         visit.aim == AIM_PLANS ? 1 : tuning->areas_per_corner, tuning);
    return !side && curve->keeps_to_grids ? tuning->finest_grid : side;
}

/* A tree can close a gap worth a fraction of a line, and hardly one worth several. The larger the
 * city, the dearer is each node. */
bool curve_is_due(struct curve *curve, int64_t tree_work) {
    const struct tuning *tuning = curve->problem->tuning;
    struct visit visit = best_visit(curve);
    if (!visit.interval || coverage_of(visit) < tuning->first_visits || grid_side_of(curve, visit))
        return visit.interval;
    double lines_in_gap = 0;
    for (const struct interval *interval = curve->intervals;
         interval < curve->intervals + curve->count; interval++) {
        double lines =
            interval->gap * min_int(interval->first, curve->costless_k - interval->first);
        if (lines > lines_in_gap) /* fmax here crashes gcc 12 for aarch64 */
            lines_in_gap = lines;
    }
    return (double)curve->work * tuning->tree_areas <
           (double)tree_work * lines_in_gap * curve->problem->area_count;
}

/* The nearest interval in that direction that has had a visit too, unless it is far. */
static const struct interval *end_of_span(const struct curve *curve, struct visit visit, int step) {
    const struct interval *end = visit.interval,
                          *last = &curve->intervals[step < 0 ? 0 : curve->count - 1];
    while (end != last && (end == visit.interval || !end->issued[visit.aim]) &&
           fabs(end[step].height - visit.interval->height) < curve->problem->tuning->longest_spread)
        end += step;
    return end;
}

bool curve_next(struct curve *curve, struct job *job) {
    static const enum job_kind KINDS[AIMS][2] = {{JOB_PRICES, JOB_GRID_PRICES},
                                                 {JOB_PLANS, JOB_GRID_PLANS}};
    struct visit visit = best_visit(curve);
    if (!visit.interval)
        return false;
    const struct problem *problem = curve->problem;
    int side = grid_side_of(curve, visit);
    double length = fmin(LONGEST_VISIT, 1 + coverage_of(visit));
    *job = (struct job){
        .kind = KINDS[visit.aim][side > 0],
        .grid_side = side,
        .k = visit.interval->widest,
        .fewest = end_of_span(curve, visit, -1)->first,
        .most = end_of_span(curve, visit, 1)->last,
        .budget = (int64_t)(length * problem->tuning->first_annealing * problem->area_count),
        .visits = visit.interval->issued[visit.aim],
        .length = (float)length,
        .seed = (uint64_t)visit.interval->issued[visit.aim]};
    curve_attend(curve, visit.interval, visit.aim, 1);
    return true;
}

struct interval *curve_settle(struct curve *curve, const struct job *job) {
    struct interval *interval = curve_interval_of(curve, job->k);
    enum aim aim = job_bounds_every_k(job) ? AIM_PRICES : AIM_PLANS;
    interval->settled[aim]++;
    interval->priced = job->report.root ? job->k : interval->priced;
    curve->work += job->report.work;
    return interval;
}
