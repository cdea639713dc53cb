#include "bound/curve/schedule.h"

#include "bound/curve/grid.h"
#include "core/power.h"

#include <math.h>

enum { SAMPLES = 8 };       /* of the gaps in a interval */
enum { GRID_JOBS = 12 };    /* after which even the coarsest grid has been the finest for a while */
enum { LONGEST_JOB = 100 }; /* in first jobs */
enum { MOST_POSITION = 25 }; /* from the first K to the last, in a city of the largest size */
static const double FIRST_COVERAGE = 0.2; /* This keeps the priority of a new interval finite. */
/* Wider gaps count alike, or the first jobs would all go to the low K, whose gaps are widest. */
static const double WIDEST_GAP = 0.25;
/* Planning jobs take about half as long as bounding jobs, so half the gap earns one. */
static const double WORTH[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};
/* Past this part of the curve the cost is tiny, so the first jobs go elsewhere. */
static const double TAIL = 0.96;
/* A spread plan loses about as much as a tangent does at half the distance. */
static const double REACHES[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};

void curve_init(struct curve *curve, const struct minima *minima, const struct problem *problem,
                struct arena *arena) {
    const struct tuning *tuning = problem->tuning;
    *curve = (struct curve){.minima = minima, .problem = problem};
    if (problem->area_count < tuning->curve_areas || !use_rule(tuning, RULE_curve))
        return;
    curve->last_one_way_k =
        min_int(minima->last_k, (int)((float)problem->area_count / (2 * tuning->sparse_plan)));
    curve->last_one_way_k =
        min_int(curve->last_one_way_k,
                min_int(problem->first_line[1], problem->line_count - problem->first_line[1]) / 2);
    curve->keeps_to_grids = grid_is_enough(problem->area_count, minima->last_k, tuning);
    ARENA_NEW(arena, curve->spare, (size_t)(MOST_POSITION / tuning->interval_width) + 1);
    ARENA_NEW(arena, curve->intervals, (size_t)(MOST_POSITION / tuning->interval_width) + 1);
}

/* Rungs are close towards both ends of the curve, where one line changes the cost most, and in the
 * middle, where most of the K are. */
static double position_of(const struct curve *curve, int k) {
    double part = (double)k / curve->costless_k;
    return steady_log(k) + 2.5 * part - 0.6 * steady_log(1.01 - part);
}

void curve_lay_out(struct curve *curve) {
    const struct minima *minima = curve->minima;
    const struct problem *problem = curve->problem;
    int one_way = min_int(problem->first_line[1], problem->line_count - problem->first_line[1]);
    int last = min_int(minima->last_k, one_way - 1), old_count = curve->count;
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    struct interval *old = curve->intervals;
    curve->intervals = curve->spare;
    curve->spare = old;
    curve->count = 0;
    curve->costless_k = last < minima->last_k ? last + 1 : max_int(last + 1, one_way);
    struct interval *top = NULL;
    for (int k = max_int(1, minima->first_k); k <= last && curve->intervals; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        if (!top || position_of(curve, k) >= top->position + problem->tuning->interval_width)
            *(top = &curve->intervals[curve->count++]) =
                (struct interval){k, .position = position_of(curve, k), .gap = 1, .priced = k};
        top->last = k;
    }
    for (; old_count--; old++)
        for (enum aim aim = 0; aim < AIMS && (top = curve_interval_of(curve, old->priced)); aim++) {
            curve_count_jobs(curve, top, aim, old->issued[aim]);
            top->settled[aim] += old->settled[aim];
            top->priced = old->settled[AIM_PRICES] ? old->priced : top->priced;
        }
    for (top = curve->intervals; top < curve->intervals + curve->count; top++) {
        bool is_in_tail = top->first > TAIL * curve->costless_k;
        top->coverage[AIM_PRICES] += is_in_tail ? 0.5 : 0;
        top->coverage[AIM_PLANS] += is_in_tail || top->first <= curve->last_one_way_k;
    }
}

struct interval *curve_interval_of(const struct curve *curve, int k) {
    for (int i = 0; i < curve->count; i++)
        if (curve->intervals[i].first <= k && k <= curve->intervals[i].last)
            return &curve->intervals[i];
    return NULL;
}

void curve_count_jobs(struct curve *curve, struct interval *interval, enum aim aim, int jobs) {
    interval->issued[aim] += jobs;
    if (!jobs)
        return;
    double reach = curve->problem->tuning->job_reach * REACHES[aim];
    for (struct interval *other = curve->intervals; other < curve->intervals + curve->count;
         other++) {
        double apart = (other->position - interval->position) / reach, fading = 1 + apart * apart;
        other->coverage[aim] += jobs / (fading * fading);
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

struct choice {
    struct interval *interval; /* NULL for none */
    enum aim aim;
};

static double coverage_of(struct choice choice) {
    return choice.interval->coverage[choice.aim];
}

/* Attention is squared because much of a wide gap may be the linear programme's own. */
static double priority_of(const struct curve *curve, struct choice choice) {
    if (curve->keeps_to_grids && coverage_of(choice) >= GRID_JOBS)
        return 0;
    double coverage = FIRST_COVERAGE + coverage_of(choice);
    return fmin(WORTH[choice.aim] * choice.interval->gap, WIDEST_GAP) / (coverage * coverage);
}

/* Gaps only narrow, so a stale one is optimistic, and only the first needs measuring again. */
static struct choice best_choice(struct curve *curve) {
    for (const struct interval *measured = NULL;;) {
        struct choice best = {0};
        double highest = 0;
        for (int i = 0; i < AIMS * curve->count; i++) {
            struct choice choice = {&curve->intervals[i / AIMS], i % AIMS};
            double priority = priority_of(curve, choice);
            best = priority > highest ? choice : best;
            highest = fmax(highest, priority);
        }
        if (!best.interval || best.interval == measured)
            return best;
        measured = best.interval;
        measure(curve->minima, best.interval);
    }
}

/* Annealing gains from a grid that is nearly as large as the city. */
static int grid_side_of(const struct curve *curve, struct choice choice) {
    const struct tuning *tuning = curve->problem->tuning;
    int side = grid_side(curve->problem->area_count, choice.interval->widest, coverage_of(choice),
                         choice.aim == AIM_PLANS ? 1 : tuning->areas_per_corner, tuning);
    return !side && curve->keeps_to_grids ? tuning->finest_grid : side;
}

/* A tree can close a gap worth a fraction of a line, and hardly one worth several. The larger the
 * city, the dearer is each node. */
bool curve_is_due(struct curve *curve, int64_t tree_work) {
    const struct tuning *tuning = curve->problem->tuning;
    struct choice choice = best_choice(curve);
    if (!choice.interval || coverage_of(choice) < tuning->jobs_before_trees ||
        grid_side_of(curve, choice))
        return choice.interval;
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

/* The nearest interval in that direction that has had a choice too, unless it is far. */
static const struct interval *end_of_span(const struct curve *curve, struct choice choice,
                                          int step) {
    const struct interval *end = choice.interval,
                          *last = &curve->intervals[step < 0 ? 0 : curve->count - 1];
    while (end != last && (end == choice.interval || !end->issued[choice.aim]) &&
           fabs(end[step].position - choice.interval->position) <
               curve->problem->tuning->longest_spread)
        end += step;
    return end;
}

bool curve_next(struct curve *curve, struct job *job) {
    struct choice choice = best_choice(curve);
    if (!choice.interval)
        return false;
    const struct problem *problem = curve->problem;
    if (!curve->has_first_plans && !minima_has_plan_near(curve->minima, choice.interval->widest))
        choice.aim = AIM_PLANS;
    int side = grid_side_of(curve, choice);
    double length = fmin(LONGEST_JOB, 1 + coverage_of(choice));
    *job = (struct job){
        .kind = choice.aim == AIM_PRICES ? JOB_BOUNDING : JOB_PLANNING,
        .grid_side = side,
        .k = choice.interval->widest,
        .fewest = end_of_span(curve, choice, -1)->first,
        .most = end_of_span(curve, choice, 1)->last,
        .budget = (int64_t)(length * problem->tuning->first_annealing * problem->area_count),
        .earlier_jobs = choice.interval->settled[choice.aim],
        .length = (float)length,
        .seed = (uint64_t)choice.interval->issued[choice.aim]};
    curve_count_jobs(curve, choice.interval, choice.aim, 1);
    return true;
}

struct interval *curve_settle(struct curve *curve, const struct job *job) {
    struct interval *interval = curve_interval_of(curve, job->k);
    if (!interval)
        return NULL;
    enum aim aim = job->kind == JOB_BOUNDING ? AIM_PRICES : AIM_PLANS;
    if (aim == AIM_PRICES && minima_at(&job->minima, job->k)->is_new)
        curve_count_jobs(curve, interval, AIM_PLANS, 1);
    interval->settled[aim]++;
    interval->priced = job->report.root ? job->k : interval->priced;
    curve->work += job->report.work;
    return interval;
}
