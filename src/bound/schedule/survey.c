#include "bound/schedule/survey.h"

#include "bound/heuristics/medians.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MIN_AREAS = 1000, /* below this, the root of every K is visited in about a second */
    MAX_STATIONS = 400,
    STATION_MEMORY = 250 << 20,
    VISITS_BEFORE_DIVIDING = 3,
    SAMPLES = 8,           /* of the gaps in a span */
    MAX_MIXED = 12,        /* stations between two that lend their prices to those between */
    MAX_BORROWED = 2,      /* stations to a single one that lends its prices */
    VISIT_WORK = 100,      /* for each area, beyond what a job counts */
    FIRST_ANNEALING = 300, /* work for each area */
    LONGEST_ANNEALING = 30000,
};

/* Costs fall about as 1 / K. With stations this far apart, the tangents of the bounds and the
 * chords of the plans together lose about 1%. */
#define SPACING 0.18
/* In this last part of the curve the cost is almost 0, and few lines are left to choose. */
#define TAIL 0.04
#define BULGE 1.12 /* of the gap between two stations to theirs, from which another pays */
/* A tree can close a gap worth a fraction of a line, and hardly one worth several. In a small
 * city every K soon has a root of its own, and the survey has little to add. */
#define MOST_CLAIM 8
#define FULL_CLAIM_AREAS 7000.0

/* What a visit is expected to gain, as parts of the gap. */
#define SECOND_GAIN 0.2
#define FADING_PROMISE 0.1
#define URGENT_GAIN 0.02
#define GAIN_KEPT 0.7 /* from one visit to the next */

/* Weights of a station's gain. */
#define WIDE_SPAN 4 /* added for a span of the mean width, since each K is an answer */
#define IN_TAIL 1e-4
#define FIRST_PLANS 4 /* they are cheap, and the first prices are guessed from their costs */

static bool has_plan(const struct survey *survey, int k) {
    return minima_at(survey->run->minima, k)->lines;
}

/* Steps shrink towards both ends of the curve, where a line changes the cost most. */
static int step_from(int k, int costless_k) {
    double left = costless_k - k, tail = TAIL * costless_k;
    return max_int(1, (int)(SPACING * fmin(k, left > tail ? left : 3 * left)));
}

void survey_init(struct survey *survey, const struct run *run, const struct problem *problem,
                 struct arena *arena) {
    const struct minima *minima = run->minima;
    *survey = (struct survey){.run = run, .problem = problem};
    if ((problem->area_count < MIN_AREAS && !run->probes.survey_always) ||
        !ARENA_NEW(arena, survey->stations, MAX_STATIONS))
        return;
    size_t each = sizeof(float) * (size_t)(problem->area_count + problem->line_count + 1);
    survey->room = (int)min64(MAX_STATIONS, (int64_t)(STATION_MEMORY / each));
    int last = minima->last_k;
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    int costless_k = last < minima->last_k ? last + 1 : problem->area_count;
    survey->costless_k = costless_k;
    for (int k = max_int(1, minima->first_k), next = k; k <= last; k++) {
        if (!minima_at(minima, k)->asked || (k < next && k < last) || survey->count == survey->room)
            continue;
        /* Local search starts from a kept plan, so a station prefers a K that has one. */
        int step = step_from(k, costless_k), near = k;
        while (near < min_int(last, k + step) && !has_plan(survey, near))
            near++;
        k = has_plan(survey, near) ? near : k;
        survey->stations[survey->count++].k = k;
        next = k + step;
    }
}

void survey_destroy(struct survey *survey) {
    for (int i = 0; i < survey->count; i++)
        free(survey->stations[i].prices);
}

/* The K a part of the way from a station to the next one or, if negative, to the previous. */
static int k_towards(const struct survey *survey, int station, double part) {
    int other = station + (part < 0 ? -1 : 1), k = survey->stations[station].k;
    if (other < 0 || other == survey->count)
        return k;
    int span = min_int(abs(survey->stations[other].k - k), 1 + k / 3); /* a list of K has holes */
    return k + (int)lround(part * span);
}

struct gaps {
    double mean, worst; /* of the K that are unfinished */
};

static struct gaps span_gaps(const struct survey *survey, int station) {
    struct gaps gaps = {0, 0};
    for (int i = 0; i <= SAMPLES; i++) {
        int k = k_towards(survey, station, (double)i / SAMPLES - 0.5);
        double gap =
            minima_finished(survey->run->minima, k) ? 0 : minima_gap(survey->run->minima, k);
        gaps.mean += gap / (SAMPLES + 1);
        gaps.worst = fmax(gaps.worst, gap);
    }
    return gaps;
}

/* What a visit may gain. A track that has stopped paying is still tried, ever more seldom. */
static double promise(const struct visits *visits, double gap) {
    if (!visits->count)
        return gap / 2;
    return fmin(visits->gain, gap / 2) +
           gap * FADING_PROMISE / ((double)visits->count * visits->count);
}

static int64_t annealing_budget(const struct survey *survey, const struct visits *visits) {
    int64_t areas = survey->problem->area_count;
    return visits->count
               ? min64(max64(FIRST_ANNEALING * areas, visits->work / 2), LONGEST_ANNEALING * areas)
               : 0;
}

/* Wide gaps count most. Among equal gaps this goes from coarse to fine. */
static double weight_of(const struct survey *survey, int station, double gap) {
    int width = k_towards(survey, station, 0.5) - k_towards(survey, station, -0.5);
    bool in_tail = survey->stations[station].k > (1 - TAIL) * survey->costless_k;
    return gap * gap * (1 + (double)WIDE_SPAN * width * survey->count / survey->costless_k) *
           (1 + 0.1 * __builtin_ctz((unsigned)station + 1)) * (in_tail ? IN_TAIL : 1);
}

static double weight_of_track(const struct survey *survey, const struct station *station,
                              enum track track) {
    if (station->visits[track].in_hand)
        return 0;
    if (track == TRACK_BOUNDS)
        return 1;
    if (survey->run->probes.no_local_search || !has_plan(survey, station->k))
        return 0;
    bool sparse = medians_suit(survey->problem, station->k);
    return station->visits[track].count ? 1 : sparse ? FIRST_PLANS : 1.0 / FIRST_PLANS;
}

static double claim_of(const struct survey *survey, int k, double gap) {
    double size = fmin(1, survey->problem->area_count / FULL_CLAIM_AREAS);
    return fmin(MOST_CLAIM, (1 + gap * k) * size * size);
}

struct survey_choice survey_choose(const struct survey *survey) {
    struct survey_choice choice = {.station = -1};
    double best = 0;
    for (int i = 0; i < survey->count; i++) {
        const struct station *station = &survey->stations[i];
        double gap = span_gaps(survey, i).worst, weight = weight_of(survey, i, gap);
        for (enum track track = 0; track < TRACKS; track++) {
            double gain = promise(&station->visits[track], gap);
            double score = gain * weight * weight_of_track(survey, station, track);
            if (score > best) {
                best = score;
                choice = (struct survey_choice){i, track, claim_of(survey, station->k, gap),
                                                gain > URGENT_GAIN * gap};
            }
        }
    }
    return choice;
}

/* The steps to the nearest station with prices that way, or more than MAX_MIXED. */
static int steps_to_prices(const struct survey *survey, int station, int way) {
    for (int steps = 0, k = survey->stations[station].k; steps <= MAX_MIXED;
         steps++, station += way) {
        if (station < 0 || station == survey->count || survey->stations[station].k / 2 > k ||
            k / 2 > survey->stations[station].k)
            break;
        if (survey->stations[station].prices)
            return steps;
        k = survey->stations[station].k;
    }
    return MAX_MIXED + 1;
}

static struct job *bounds_job(const struct survey *survey, int station) {
    const struct station *here = &survey->stations[station];
    int down = steps_to_prices(survey, station, -1), up = steps_to_prices(survey, station, 1);
    bool mixed = down + up <= MAX_MIXED;
    if (!mixed && min_int(down, up) > MAX_BORROWED)
        return job_new(JOB_SURVEY_BOUNDS, here->k, 0, 0, 0);
    struct job *job = job_new(JOB_SURVEY_BOUNDS, here->k, 0, survey->problem->area_count,
                              survey->problem->line_count);
    if (job)
        job_mix_prices(job, here[mixed || down < up ? -down : up].prices,
                       here[!mixed && down < up ? -down : up].prices,
                       mixed && down ? (float)down / (float)(down + up) : 0);
    return job;
}

struct job *survey_job(struct survey *survey, struct survey_choice choice) {
    struct station *station = &survey->stations[choice.station];
    struct visits *visits = &station->visits[choice.track];
    struct job *job = choice.track == TRACK_BOUNDS ? bounds_job(survey, choice.station)
                                                   : job_new(JOB_SURVEY_PLANS, station->k, 0, 0, 0);
    if (!job)
        return NULL;
    job->fewest = k_towards(survey, choice.station, -1);
    job->most = k_towards(survey, choice.station, 1);
    job->budget = annealing_budget(survey, visits);
    job->seed = (uint64_t)visits->count;
    visits->in_hand = true;
    visits->before = span_gaps(survey, choice.station).mean;
    return job;
}

/* The first station at k or above, or else the last. */
static int station_from(const struct survey *survey, int k) {
    int station = 0;
    while (station + 1 < survey->count && survey->stations[station].k < k)
        station++;
    return station;
}

/* Adds a station after this one, if most is to be gained between the two. */
static void subdivide(struct survey *survey, int index) {
    if (index < 0 || index + 1 >= survey->count || survey->count == survey->room)
        return;
    const struct minima *minima = survey->run->minima;
    struct station *below = &survey->stations[index], *above = below + 1;
    int k = (below->k + above->k) / 2;
    while (!has_plan(survey, k))
        k--;
    double ends = (minima_gap(minima, below->k) + minima_gap(minima, above->k)) / 2;
    if (k <= below->k || minima_finished(minima, k) || minima_gap(minima, k) < BULGE * ends ||
        min_int(below->visits[TRACK_BOUNDS].count, above->visits[TRACK_BOUNDS].count) <
            VISITS_BEFORE_DIVIDING)
        return;
    memmove(above + 1, above, (size_t)(survey->count++ - index - 1) * sizeof *above);
    *above = (struct station){.k = k};
}

void survey_settle(struct survey *survey, struct job *job, const struct job_report *report) {
    int index = station_from(survey, job->band.k);
    struct station *station = &survey->stations[index];
    struct visits *visits = &station->visits[job->kind == JOB_SURVEY_PLANS];
    double gap = span_gaps(survey, index).mean, gain = fmax(0, visits->before - gap);
    /* A first visit says little about the next: it only replaces what was borrowed. */
    visits->gain = visits->count ? GAIN_KEPT * (3 * gain + visits->gain) / 4 : SECOND_GAIN * gap;
    visits->in_hand = false;
    visits->count++;
    int64_t work = report->work + (int64_t)VISIT_WORK * survey->problem->area_count;
    visits->work += work;
    survey->work += work;
    if (report->remains) {
        free(station->prices);
        station->prices = report->remains;
    }
    free(job);
    subdivide(survey, index);
    subdivide(survey, index - 1);
}

const struct job *survey_prices_near(const struct survey *survey, int k) {
    if (!survey->count)
        return NULL;
    const struct station *station = &survey->stations[station_from(survey, k)];
    if (station > survey->stations && k - station[-1].k < station->k - k)
        station--;
    return abs(station->k - k) <= k / 4 ? station->prices : NULL;
}
