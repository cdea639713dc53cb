#include "bound/schedule/survey.h"

#include "bound/model/grid.h"
#include "core/power.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_STATIONS = 400, SAMPLES = 8 /* of the gaps in a span */ };

/* The first at k or above, or else the last below. NULL if there is none at all. */
static struct station *station_from(const struct survey *survey, int k) {
    struct station *station = survey->count ? &survey->stations[survey->count - 1] : NULL;
    while (station && station->neighbours[0] != station && station->neighbours[0]->k >= k)
        station = station->neighbours[0];
    while (station && station->neighbours[1] != station && station->k < k)
        station = station->neighbours[1];
    return station;
}

static bool keeps_prices(const struct survey *survey, int k) {
    return !grid_is_enough(survey->problem->area_count, k, survey->problem->tuning);
}

static bool has_room(const struct survey *survey, int k) {
    return survey->stations && survey->count < MAX_STATIONS &&
           (survey->room || !keeps_prices(survey, k));
}

/* Its visits have the lowest rank there is until they are first looked at. */
static void add_station(struct survey *survey, struct station fresh) {
    struct station *next = station_from(survey, fresh.k),
                   *station = &survey->stations[survey->count];
    *station = fresh;
    station->neighbours[0] = station->neighbours[1] = station;
    if (next) {
        int side = next->k > fresh.k;
        struct station *beyond = next->neighbours[!side];
        if (beyond != next) {
            station->neighbours[!side] = beyond;
            beyond->neighbours[side] = station;
        }
        station->neighbours[side] = next;
        next->neighbours[!side] = station;
    }
    for (int aim = 0; aim < AIMS; aim++)
        turns_put(&survey->turns, AIMS * survey->count + aim, -INFINITY);
    survey->count++;
    survey->room -= keeps_prices(survey, fresh.k);
}

void survey_init(struct survey *survey, const struct minima *minima, const struct problem *problem,
                 struct arena *arena) {
    const struct tuning *tuning = problem->tuning;
    *survey = (struct survey){.minima = minima, .problem = problem};
    if (problem->area_count < tuning->survey_areas || !use_rule(tuning, RULE_survey))
        return;
    survey->keeps_to_grids = grid_is_enough(problem->area_count, minima->last_k, tuning);
    ARENA_NEW(arena, survey->stations, MAX_STATIONS);
    turns_init(&survey->turns, AIMS * MAX_STATIONS, arena);
    survey->room =
        (int)(((int64_t)tuning->station_megabytes << 20) / (problem->area_count * 3 / 2 + 1));
    survey->stations = arena->failed ? NULL : survey->stations;
}

bool survey_resume_station(struct survey *survey, const struct station *saved) {
    const struct station *next = station_from(survey, saved->k);
    bool fits = has_room(survey, saved->k) && minima_asks(survey->minima, saved->k) &&
                !(next && next->k == saved->k);
    if (fits)
        add_station(survey, *saved);
    return fits;
}

void survey_lay_out(struct survey *survey) {
    const struct minima *minima = survey->minima;
    int last = minima->last_k;
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    survey->costless_k = last < minima->last_k ? last + 1 : survey->problem->area_count;
    for (int k = max_int(1, minima->first_k), next = k; k <= last && has_room(survey, 1); k++) {
        if ((k < next && k < last) || !minima_at(minima, k)->asked || minima_proved(minima, k) ||
            !has_room(survey, k))
            continue;
        /* Steps shrink towards both ends of the curve, where a line changes the cost most. */
        int step = max_int(1, (int)(survey->problem->tuning->station_spacing *
                                    (float)min_int(k, survey->costless_k - k)));
        step = k < survey->problem->tuning->first_k ? 1 : step;
        /* No span reaches past the outermost station, so each end needs its own. */
        int leeway = k == minima->first_k || k == last ? 0 : step / 2;
        const struct station *near = station_from(survey, k - leeway);
        bool served = near && abs(near->k - k) <= leeway;
        next = (served ? near->k : k) + step;
        if (!served)
            add_station(survey, (struct station){.k = k});
    }
}

/* The K a part of the way from a station to the next one or, if negative, to the previous. */
static int k_towards(const struct station *station, double part) {
    int apart = abs(station->neighbours[part > 0]->k - station->k);
    return station->k +
           (int)lround(part * min_int(apart, 1 + station->k / 3)); /* K may have holes */
}

/* The worst among the unfinished K that are nearer to it than to its neighbours. */
static double gap_around(const struct survey *survey, const struct station *station) {
    double worst = 0;
    for (int i = 0; i <= SAMPLES; i++) {
        int k = k_towards(station, (double)i / SAMPLES - 0.5);
        if (!minima_finished(survey->minima, k))
            worst = fmax(worst, minima_gap(survey->minima, k));
    }
    /* The last few can lie between the samples, and would then need a root each. */
    for (int k = k_towards(station, -0.5), last = k_towards(station, 0.5); !worst && k <= last; k++)
        if (!minima_finished(survey->minima, k))
            worst = minima_gap(survey->minima, k);
    return worst;
}

/* Wide gaps count most, and each visit narrows one less than the last did. */
static double worth_of(const struct survey *survey, const struct station *station, enum aim aim) {
    const struct tuning *tuning = survey->problem->tuning;
    double span = k_towards(station, 0.5) - k_towards(station, -0.5);
    double gap = gap_around(survey, station), visits = 1.0 + station->visits[aim];
    bool in_tail = station->k > (1.0 - tuning->tail) * survey->costless_k;
    double weight = fmin(1, fmax(span, 1) / station->k / tuning->station_spacing) +
                    tuning->span_weight * span * survey->count / survey->costless_k;
    if (in_tail)
        weight *= tuning->tail_weight;
    else if (visits <= 2) /* a gap that outlasts these is mostly the linear programme's */
        weight += steady_pow(gap / tuning->urgent_gap, 3);
    double worth = weight * gap * gap * gap;
    /* The first K must not starve beside the many above. Their gap says little of the plan, so
     * visits go on while they gain. */
    if (aim == AIM_PLANS && gap > 0 && station->k <= tuning->first_k &&
        survey->minima->last_k > tuning->first_k)
        worth = visits <= 1 + station->plan_gains ? fmax(worth, tuning->first_k_worth)
                                                  : worth / (visits * visits);
    return worth / (visits * visits);
}

/* Puts the visit that is worth most on top. Gaps only narrow, so a stale rank is optimistic, and
 * only the top one needs checking. NULL if none is worth anything. */
static struct station *best_visit(struct survey *survey, enum aim *aim) {
    while (survey->turns.count) {
        int key = turns_first(&survey->turns);
        struct station *station = &survey->stations[key / AIMS];
        double worth = worth_of(survey, station, *aim = key % AIMS);
        if (worth > 0)
            turns_put(&survey->turns, key, -worth);
        else
            turns_drop_first(&survey->turns);
        if (worth > 0 && turns_first(&survey->turns) == key)
            return station;
    }
    return NULL;
}

/* Annealing gains from a grid that is nearly as large as the city. Above the first K, the first
 * plans must reach across a span, which a grid's do not. */
static int grid_side_of(const struct survey *survey, const struct station *station, enum aim aim) {
    const struct tuning *tuning = survey->problem->tuning;
    int areas = survey->problem->area_count, visits = station->visits[aim];
    if (aim == AIM_PLANS && !visits && station->k > tuning->first_k)
        return 0;
    return grid_side(areas, station->k, visits, aim == AIM_PLANS ? 1 : tuning->areas_per_corner,
                     tuning);
}

/* A tree can close a gap worth a fraction of a line, and hardly one worth several. The larger the
 * city, the fewer K get even a root. */
bool survey_is_due(struct survey *survey, int64_t tree_work) {
    const struct tuning *tuning = survey->problem->tuning;
    enum aim aim;
    const struct station *station = best_visit(survey, &aim);
    if (!station || station->visits[aim] < tuning->first_visits ||
        grid_side_of(survey, station, aim))
        return station;
    double size = (double)survey->problem->area_count / tuning->full_survey_areas;
    double ratio = (1 + gap_around(survey, station) * station->k) * steady_pow(fmin(size, 1), 2);
    return (double)survey->work <
           fmin(ratio, tuning->survey_ratio * fmax(1, size / 2)) * (double)tree_work;
}

static enum job_kind kind_of_visit(enum aim aim, int visits, bool on_grid) {
    if (aim == AIM_BOUNDS)
        return on_grid ? JOB_GRID_BOUNDS : JOB_STATION_BOUNDS;
    if (!visits)
        return on_grid ? JOB_GRID_FIRST_PLANS : JOB_STATION_FIRST_PLANS;
    return on_grid ? JOB_GRID_ANNEAL : JOB_STATION_ANNEAL;
}

bool survey_next(struct survey *survey, struct job *job) {
    enum aim aim;
    struct station *station = best_visit(survey, &aim);
    if (!station)
        return false;
    if (aim == AIM_PLANS)
        station->cost_before = minima_at(survey->minima, station->k)->cost;
    turns_drop_first(&survey->turns);
    const struct tuning *tuning = survey->problem->tuning;
    int64_t shortest = (int64_t)tuning->first_annealing * survey->problem->area_count;
    int visits = station->visits[aim], side = grid_side_of(survey, station, aim);
    *job = (struct job){
        .kind = kind_of_visit(aim, visits, side > 0),
        .grid_side = side,
        .k = station->k,
        .fewest = k_towards(station, -1),
        .most = k_towards(station, 1),
        .budget = aim == AIM_BOUNDS
                      ? INT64_MAX
                      : max64(shortest, min64(station->planning_work / 2, 100 * shortest)),
        .seed = (uint64_t)visits};
    return true;
}

/* Adds a station after this one, if most is to be had between the two. */
static void subdivide(struct survey *survey, struct station *below) {
    const struct minima *minima = survey->minima;
    const struct tuning *tuning = survey->problem->tuning;
    const struct station *above = below->neighbours[1];
    int k = (below->k + above->k) / 2;
    while (!minima_at(minima, k)->asked)
        k--;
    double ends = (minima_gap(minima, below->k) + minima_gap(minima, above->k)) / 2;
    if (k > below->k && has_room(survey, k) && !minima_finished(minima, k) &&
        minima_gap(minima, k) >= tuning->bulge * ends &&
        min_int(below->visits[AIM_BOUNDS], above->visits[AIM_BOUNDS]) + 1 >= tuning->first_visits &&
        use_rule(tuning, RULE_subdividing))
        add_station(survey, (struct station){.k = k});
}

void survey_settle(struct survey *survey, const struct job *job, int64_t work) {
    int index = 0;
    while (survey->stations[index].k != job->k)
        index++;
    struct station *station = &survey->stations[index];
    enum aim aim = job_bounds_every_k(job) ? AIM_BOUNDS : AIM_PLANS;
    station->visits[aim]++;
    station->planning_work += aim == AIM_PLANS ? work : 0;
    survey->work += work;
    station->plan_gains += aim == AIM_PLANS && (double)minima_at(survey->minima, job->k)->cost <
                                                   (1 - survey->problem->tuning->first_k_gain) *
                                                       (double)station->cost_before;
    turns_put(&survey->turns, AIMS * index + (int)aim, -INFINITY);
    subdivide(survey, station->neighbours[0]);
    subdivide(survey, station);
}
