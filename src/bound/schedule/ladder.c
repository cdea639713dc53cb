#include "bound/schedule/ladder.h"

#include "bound/model/grid.h"
#include "core/power.h"

#include <math.h>

enum { SAMPLES = 8 };      /* of the gaps in a rung */
enum { GRID_VISITS = 12 }; /* after which even the coarsest grid has been the finest for a while */
enum { LONGEST_VISIT = 100 }; /* in first visits */
enum { MOST_HEIGHT = 25 };    /* from the first K to the last, in a city of the largest size */
static const double UNVISITED = 0.2; /* the attention that a rung starts with */
/* Wider gaps count alike, or the first visits would climb from the low K, whose gaps are widest. */
static const double WIDEST_GAP = 0.5;
/* A spread plan loses about as much as a tangent does at half the distance. */
static const double REACHES[AIMS] = {[AIM_PRICES] = 1, [AIM_PLANS] = 2};

void ladder_init(struct ladder *ladder, const struct minima *minima, const struct problem *problem,
                 struct arena *arena) {
    const struct tuning *tuning = problem->tuning;
    *ladder = (struct ladder){.minima = minima, .problem = problem};
    if (problem->area_count < tuning->ladder_areas || !use_rule(tuning, RULE_ladder))
        return;
    ladder->keeps_to_grids = grid_is_enough(problem->area_count, minima->last_k, tuning);
    ARENA_NEW(arena, ladder->rungs, (size_t)(MOST_HEIGHT / tuning->rung_height) + 1);
}

/* Rungs are close towards both ends of the curve, where one line changes the cost most, and in the
 * middle, where most of the K are. */
static double height_of(const struct ladder *ladder, int k) {
    double part = (double)k / ladder->costless_k;
    return steady_log(k) + 1.75 * part - 0.6 * steady_log(1.01 - part);
}

void ladder_lay_out(struct ladder *ladder) {
    const struct minima *minima = ladder->minima;
    const struct problem *problem = ladder->problem;
    int last = min_int(minima->last_k, problem->area_count);
    while (last >= minima->first_k && !minima_at(minima, last)->cost)
        last--;
    int one_way = min_int(problem->first_line[1], problem->line_count - problem->first_line[1]);
    ladder->costless_k = last < minima->last_k ? last + 1 : max_int(last + 1, one_way);
    struct rung *top = NULL;
    for (int k = max_int(1, minima->first_k); k <= last && ladder->rungs; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        if (!top || height_of(ladder, k) >= top->height + problem->tuning->rung_height)
            *(top = &ladder->rungs[ladder->count++]) =
                (struct rung){k, .height = height_of(ladder, k), .gap = 1, .priced = k};
        top->last = k;
    }
}

struct rung *ladder_rung_of(const struct ladder *ladder, int k) {
    for (int i = 0; i < ladder->count; i++)
        if (ladder->rungs[i].first <= k && k <= ladder->rungs[i].last)
            return &ladder->rungs[i];
    return NULL;
}

void ladder_attend(struct ladder *ladder, struct rung *rung, enum aim aim, int visits) {
    rung->issued[aim] += visits;
    double reach = ladder->problem->tuning->visit_reach * REACHES[aim];
    for (struct rung *other = ladder->rungs; other < ladder->rungs + ladder->count; other++) {
        double apart = (other->height - rung->height) / reach, fading = 1 + apart * apart;
        other->attention[aim] += visits / (fading * fading);
    }
}

static void look_at(const struct minima *minima, struct rung *rung, int k) {
    if (minima_finished(minima, k) || minima_gap(minima, k) <= rung->gap)
        return;
    rung->gap = minima_gap(minima, k);
    rung->widest = k;
}

/* The last few unfinished K can lie between the samples. */
static void measure(const struct minima *minima, struct rung *rung) {
    rung->gap = 0;
    for (int i = 0; i <= SAMPLES; i++)
        look_at(minima, rung, rung->first + (rung->last - rung->first) * i / SAMPLES);
    for (int k = rung->first; !rung->gap && k <= rung->last; k++)
        look_at(minima, rung, k);
}

struct visit {
    struct rung *rung; /* NULL for none */
    enum aim aim;
};

static double attention_of(struct visit visit) {
    return visit.rung->attention[visit.aim];
}

/* Attention is squared because much of a wide gap may be the linear programme's own. */
static double priority_of(const struct ladder *ladder, struct visit visit) {
    if (ladder->keeps_to_grids && attention_of(visit) >= GRID_VISITS)
        return 0;
    double attention = UNVISITED + attention_of(visit);
    return fmin(visit.rung->gap, WIDEST_GAP) / (attention * attention);
}

/* Gaps only narrow, so a stale one is optimistic, and only the first needs measuring again. */
static struct visit best_visit(struct ladder *ladder) {
    for (const struct rung *measured = NULL;;) {
        struct visit best = {0};
        double highest = 0;
        for (int i = 0; i < AIMS * ladder->count; i++) {
            struct visit visit = {&ladder->rungs[i / AIMS], i % AIMS};
            double priority = priority_of(ladder, visit);
            best = priority > highest ? visit : best;
            highest = fmax(highest, priority);
        }
        if (!best.rung || best.rung == measured)
            return best;
        measured = best.rung;
        measure(ladder->minima, best.rung);
    }
}

/* Annealing gains from a grid that is nearly as large as the city. */
static int grid_side_of(const struct ladder *ladder, struct visit visit) {
    const struct tuning *tuning = ladder->problem->tuning;
    int side = grid_side(ladder->problem->area_count, visit.rung->widest, attention_of(visit),
                         visit.aim == AIM_PLANS ? 1 : tuning->areas_per_corner, tuning);
    return !side && ladder->keeps_to_grids ? tuning->finest_grid : side;
}

/* A tree can close a gap worth a fraction of a line, and hardly one worth several. The larger the
 * city, the dearer is each node. */
bool ladder_is_due(struct ladder *ladder, int64_t tree_work) {
    const struct tuning *tuning = ladder->problem->tuning;
    struct visit visit = best_visit(ladder);
    if (!visit.rung || attention_of(visit) < tuning->first_visits || grid_side_of(ladder, visit))
        return visit.rung;
    double lines_in_gap = 0;
    for (const struct rung *rung = ladder->rungs; rung < ladder->rungs + ladder->count; rung++) {
        double lines = rung->gap * min_int(rung->first, ladder->costless_k - rung->first);
        if (lines > lines_in_gap) /* fmax here crashes gcc 12 for aarch64 */
            lines_in_gap = lines;
    }
    return (double)ladder->work * tuning->tree_areas <
           (double)tree_work * lines_in_gap * ladder->problem->area_count;
}

/* The nearest rung in that direction that has had a visit too, unless it is far. */
static const struct rung *end_of_span(const struct ladder *ladder, struct visit visit, int step) {
    const struct rung *end = visit.rung, *last = &ladder->rungs[step < 0 ? 0 : ladder->count - 1];
    while (end != last && (end == visit.rung || !end->issued[visit.aim]) &&
           fabs(end[step].height - visit.rung->height) < ladder->problem->tuning->longest_spread)
        end += step;
    return end;
}

bool ladder_next(struct ladder *ladder, struct job *job) {
    static const enum job_kind KINDS[AIMS][2] = {{JOB_PRICES, JOB_GRID_PRICES},
                                                 {JOB_PLANS, JOB_GRID_PLANS}};
    struct visit visit = best_visit(ladder);
    if (!visit.rung)
        return false;
    const struct problem *problem = ladder->problem;
    int side = grid_side_of(ladder, visit);
    double length = fmin(LONGEST_VISIT, 1 + attention_of(visit));
    *job = (struct job){
        .kind = KINDS[visit.aim][side > 0],
        .grid_side = side,
        .k = visit.rung->widest,
        .fewest = end_of_span(ladder, visit, -1)->first,
        .most = end_of_span(ladder, visit, 1)->last,
        .budget = (int64_t)(length * problem->tuning->first_annealing * problem->area_count),
        .visits = visit.rung->issued[visit.aim],
        .length = (float)length,
        .seed = (uint64_t)visit.rung->issued[visit.aim]};
    ladder_attend(ladder, visit.rung, visit.aim, 1);
    return true;
}

struct rung *ladder_settle(struct ladder *ladder, const struct job *job) {
    struct rung *rung = ladder_rung_of(ladder, job->k);
    enum aim aim = job_bounds_every_k(job) ? AIM_PRICES : AIM_PLANS;
    rung->settled[aim]++;
    rung->priced = job->report.root ? job->k : rung->priced;
    ladder->work += job->report.work;
    return rung;
}
