/* This file lays out the intervals of K, keeps their coverage, and picks the interval and the aim
 * of each curve job. schedule.h defines these terms. */
#include "bound/curve/schedule.h"

#include "bound/curve/first_pass.h"
#include "bound/curve/grid.h"
#include "core/power.h"

#include <math.h>

/* An interval's gap is sampled at its ends and at the K that cut it into this many parts. */
enum { SAMPLES = 8 };
/* A run that keeps to grids gives up on an interval at this coverage. Each job's grid is finer than
 * the last, and by then the interval has had several jobs at the finest size. */
enum { GRID_JOBS = 12 };
/* The greatest length of a job, as a multiple of the length at a coverage of 0. */
enum { LONGEST_JOB = 100 };
/* An upper bound on the range of position_of, in a city of the largest size. */
enum { MOST_POSITION = 25 };
/* This is added to every coverage, so that the priority of a new interval is finite. */
static const double FIRST_COVERAGE = 0.2;
/* Wider gaps count alike, or the first jobs would all go to the low K, whose gaps are widest. */
static const double WIDEST_GAP = 0.25;
/* A priority uses the gap times this factor. Planning jobs get the larger factor because the first
 * planning job at a K finds nearly the best plan, whereas a bound needs many jobs. */
static const double WORTH[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};
/* Past this fraction of costless_k the cost is tiny, so the first jobs should go elsewhere. */
static const double TAIL = 0.96;
/* How far a job's coverage extends, in multiples of job_reach. A plan that is adapted to another K
 * loses about as much as a bound does at half the distance. */
static const double REACHES[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};

void curve_init(struct curve *curve, const struct minima *minima, const struct problem *problem,
                struct arena *arena) {
    const struct tuning *tuning = problem->tuning;
    *curve = (struct curve){.minima = minima, .problem = problem};
    if (problem->area_count < tuning->curve_areas || !use_rule(tuning, RULE_curve))
        return;
    curve->keeps_to_grids = grid_is_enough(problem->area_count, minima->last_k, tuning);
    ARENA_NEW(arena, curve->spare, (size_t)(MOST_POSITION / tuning->interval_width) + 1);
    ARENA_NEW(arena, curve->intervals, (size_t)(MOST_POSITION / tuning->interval_width) + 1);
}

/* Returns the position of k on the scale along which intervals are evenly spaced:
 *     ln(k) + 3.5 p - 0.6 ln(1.01 - p), where p = k / costless_k.
 * The two logarithms narrow the intervals towards the ends of the curve, where one line changes the
 * cost by the largest fraction. The linear term narrows them in the middle, where most of the K
 * are. */
static double position_of(const struct curve *curve, int k) {
    double part = (double)k / curve->costless_k;
    return steady_log(k) + 3.5 * part - 0.6 * steady_log(1.01 - part);
}

void curve_lay_out(struct curve *curve) {
    const struct minima *minima = curve->minima;
    const struct problem *problem = curve->problem;
    int one_way = fewer_lines(problem); /* The curve ends by this K. */
    int last = min_int(minima->last_k, one_way - 1), old_count = curve->count;
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    struct interval *old = curve->intervals;
    curve->intervals = curve->spare;
    curve->spare = old;
    curve->count = 0;
    curve->costless_k = last < minima->last_k ? last + 1 : max_int(last + 1, one_way);
    if (!curve->intervals) /* A small city has none. */
        return;
    struct interval *top = NULL;
    for (int k = max_int(1, minima->first_k); k <= last; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        if (!top || position_of(curve, k) >= top->position + problem->tuning->interval_width)
            *(top = &curve->intervals[curve->count++]) =
                (struct interval){k, .position = position_of(curve, k), .gap = {1, 1}, .priced = k};
        top->last = k;
    }
    /* Each old interval passes its jobs to the new interval that holds its `priced` K. */
    for (; old_count--; old++)
        for (enum aim aim = 0; aim < AIMS && (top = curve_interval_of(curve, old->priced)); aim++) {
            curve_count_jobs(curve, top, aim, old->issued[aim]);
            top->settled[aim] += old->settled[aim];
            top->priced = old->settled[AIM_PRICES] ? old->priced : top->priced;
        }
    /* Some intervals start with coverage, which delays their first jobs: those whose plans come
     * from the one-way jobs of the first pass, and those in the tail of a very large city. */
    for (top = curve->intervals; top < curve->intervals + curve->count; top++) {
        bool waits = top->first > TAIL * curve->costless_k &&
                     problem->area_count > problem->tuning->quick_areas;
        top->coverage[AIM_PRICES] += waits ? 0.5 : 0;
        top->coverage[AIM_PLANS] += waits || top->first <= last_one_way_k(problem) ? 0.5 : 0;
    }
}

struct interval *curve_interval_of(const struct curve *curve, int k) {
    for (int i = 0; i < curve->count; i++)
        if (curve->intervals[i].first <= k && k <= curve->intervals[i].last)
            return &curve->intervals[i];
    return NULL;
}

/* Each job adds 1 / (1 + d^2)^2 to the coverage of an interval that is d reaches away. */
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

/* Makes k the interval's widest K, if k is unfinished and has a wider gap than any so far. */
static void look_at(const struct minima *minima, struct interval *interval, int k) {
    if (minima_finished(minima, k) || minima_gap(minima, k) <= interval->gap[AIM_PRICES])
        return;
    interval->gap[AIM_PRICES] = minima_gap(minima, k);
    interval->widest = k;
}

/* Returns the gap at the nearest K that has had a bounding job, or 1 if no K has. The bound is
 * tight at such a K, so the gap there shows how much a better plan could save. */
static double gap_where_priced(const struct curve *curve, const struct interval *interval) {
    for (int turn = 1; turn < 2 * curve->count; turn++) {
        int i = (int)(interval - curve->intervals) + (turn % 2 ? -turn / 2 : turn / 2);
        if (0 <= i && i < curve->count && curve->intervals[i].settled[AIM_PRICES])
            return minima_gap(curve->minima, curve->intervals[i].priced);
    }
    return 1;
}

/* Updates the interval's gaps and widest K from a few samples. If every sample is finished, it
 * scans for an unfinished K, since the last few can lie between the samples. */
static void measure(const struct curve *curve, struct interval *interval) {
    interval->gap[AIM_PRICES] = 0;
    for (int i = 0; i <= SAMPLES; i++)
        look_at(curve->minima, interval,
                interval->first + (interval->last - interval->first) * i / SAMPLES);
    for (int k = interval->first; !interval->gap[AIM_PRICES] && k <= interval->last; k++)
        look_at(curve->minima, interval, k);
    interval->gap[AIM_PLANS] = fmin(interval->gap[AIM_PRICES], gap_where_priced(curve, interval));
}

/* A candidate for the next job. */
struct choice {
    struct interval *interval; /* NULL for none */
    enum aim aim;
};

static double coverage_of(struct choice choice) {
    return choice.interval->coverage[choice.aim];
}

/* Returns min(WORTH * gap, WIDEST_GAP) / (FIRST_COVERAGE + coverage)^2. The coverage is squared
 * because much of a wide gap may be the linear programme's own, which no further job can close. */
static double priority_of(const struct curve *curve, struct choice choice) {
    if (curve->keeps_to_grids && coverage_of(choice) >= GRID_JOBS)
        return 0;
    double coverage = FIRST_COVERAGE + coverage_of(choice);
    return fmin(WORTH[choice.aim] * choice.interval->gap[choice.aim], WIDEST_GAP) /
           (coverage * coverage);
}

/* Returns the choice of highest priority. Gaps narrow as the run goes on, so a stale gap nearly
 * always overstates a priority. It is therefore enough to measure the leader again, until a freshly
 * measured interval leads. */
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
        measure(curve, best.interval);
    }
}

/* Returns the job's grid lines on each axis (grid.h), or 0 for the whole city. A planning job takes
 * a grid with as little as one area to a corner, since annealing gains even from a grid that is
 * nearly as large as the city. */
static int grid_side_of(const struct curve *curve, struct choice choice) {
    const struct tuning *tuning = curve->problem->tuning;
    int side = grid_side(curve->problem->area_count, choice.interval->widest, coverage_of(choice),
                         choice.aim == AIM_PLANS ? 1 : tuning->areas_per_corner, tuning);
    return !side && curve->keeps_to_grids ? tuning->finest_grid : side;
}

/* The curve always comes first while its next job has little coverage or would use a grid. After
 * that, the phases share the work in the ratio
 *     curve work / tree work = lines_in_gap * areas / tree_areas,
 * where lines_in_gap is the widest gap measured in lines: gap * min(K, costless_k - K). A tree can
 * close a gap worth a fraction of a line, but hardly a gap worth several. And the larger the city,
 * the dearer is each node. */
bool curve_is_due(struct curve *curve, int64_t tree_work) {
    const struct tuning *tuning = curve->problem->tuning;
    struct choice choice = best_choice(curve);
    if (!choice.interval || coverage_of(choice) < tuning->jobs_before_trees ||
        grid_side_of(curve, choice))
        return choice.interval;
    double lines_in_gap = 0;
    for (const struct interval *interval = curve->intervals;
         interval < curve->intervals + curve->count; interval++) {
        double lines = interval->gap[AIM_PRICES] *
                       min_int(interval->first, curve->costless_k - interval->first);
        if (lines > lines_in_gap) /* Using fmax here crashes gcc 12 for aarch64. */
            lines_in_gap = lines;
    }
    return (double)curve->work * tuning->tree_areas <
           (double)tree_work * lines_in_gap * curve->problem->area_count;
}

/* Returns the last interval to which a job adapts its plan, going down (step = -1) or up (1). That
 * is the nearest interval that has had a job with the same aim, or else the furthest interval
 * within longest_spread. */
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
    /* A bounding job guesses its fee from the best plans, so a K with no fair plan yet gets a
     * planning job first. */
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
        .is_quick = problem->area_count > problem->tuning->quick_areas && !side &&
                    coverage_of(choice) < problem->tuning->quick_coverage,
        .seed = (uint64_t)choice.interval->issued[choice.aim]};
    curve_count_jobs(curve, choice.interval, choice.aim, 1);
    return true;
}

struct interval *curve_settle(struct curve *curve, const struct job *job) {
    struct interval *interval = curve_interval_of(curve, job->k);
    if (!interval)
        return NULL;
    enum aim aim = job->kind == JOB_BOUNDING ? AIM_PRICES : AIM_PLANS;
    interval->settled[aim]++;
    interval->priced = job->report.root ? job->k : interval->priced;
    curve->work += job->report.work;
    return interval;
}
