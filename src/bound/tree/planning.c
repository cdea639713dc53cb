#include "bound/tree/planning.h"

#include "bound/heuristics/anneal.h"
#include "bound/tree/rounding.h"

/* In fees: enough to rearrange lines, too little to lose the plan. A survey's runs are shorter. */
#define ANNEALING_HEAT 0.1
#define SURVEY_HEAT 0.06
/* Past this multiple of the best cost for its size, a rounded plan is not worth repairing. */
#define POOR_PLAN 1.1

enum { POOLS_PER_LINE = 32 }; /* for a survey: this moves a line so little that it costs 0.05% */

/* In areas for each line. With fewer, directions change from one area to the next. */
enum {
    AREAS_TO_BORROW = 20, /* a neighbour's directions */
    AREAS_TO_SKIP_ROUNDING = 10,
    AREAS_TO_MOVE_ALL = 5, /* when K changes, and not only open and close some lines */
};

static bool has_areas_per_line(const struct worker *w, int areas) {
    return w->job->band.k * areas < w->problem->area_count;
}

static double pool_limit(const struct worker *w) {
    double cost_per_line = (double)worker_cutoff(w) / w->job->band.k;
    return job_is_survey(w->job) ? 4 * cost_per_line / (POOLS_PER_LINE * POOLS_PER_LINE) : 0;
}

/* A survey spreads each plan to a span of K, so any number of lines near k will do. */
static int find_medians(struct worker *w, int k) {
    int leeway = job_is_survey(w->job) ? (w->job->most - w->job->fewest) / 16 : 0;
    w->report.work += INT64_C(100) * w->planner.medians.points;
    return medians_find(&w->planner.medians, k, leeway, w->run);
}

/* Leaves the network at the best lines for the present directions, unless stopped. */
static void fit_lines(struct worker *w) {
    medians_list(&w->planner.medians, pool_limit(w));
    int count = find_medians(w, w->job->band.k);
    if (count < 0)
        return;
    network_load(&w->planner.network, w->planner.medians.lines, count);
    network_offer(&w->planner.network, w->run->minima);
}

static void spread_greedily(struct worker *w) {
    const struct minima *minima = w->run->minima;
    if (!run_should_stop(w->run))
        greedy_spread(&w->planner.greedy, &w->planner.network,
                      max_int(w->job->fewest, minima->first_k),
                      min_int(w->job->most, minima->last_k), w->run->minima);
}

/* Where lines are evenly spaced, one more or fewer should move all the others. */
static void spread_by_medians(struct worker *w) {
    struct network *network = &w->planner.network;
    const int sizes[] = {w->job->most, w->job->band.k, w->job->fewest};
    medians_following(&w->planner.medians, network);
    medians_list(&w->planner.medians, pool_limit(w));
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        int count = find_medians(w, max_int(1, sizes[i]));
        if (count < 0)
            return;
        if (i)
            network_morph(network, w->planner.medians.lines, count, w->run);
        else
            network_load(network, w->planner.medians.lines, count);
        network_offer(network, w->run->minima);
    }
}

void plan_spread(struct worker *w) {
    struct network *network = &w->planner.network;
    if (job_is_survey(w->job) && has_areas_per_line(w, AREAS_TO_MOVE_ALL)) {
        spread_by_medians(w);
        network_load_best(network, w->run->minima, w->job->band.k);
    }
    spread_greedily(w);
}

void plan_one_way(struct worker *w) {
    struct network *network = &w->planner.network;
    if (!medians_suit(w->problem, w->job->band.k))
        return;
    for (int axis = 0; axis < AXES && !run_should_stop(w->run); axis++) {
        medians_along(&w->planner.medians, axis);
        fit_lines(w);
        if (!job_is_survey(w->job) && network->cost == worker_cutoff(w))
            plan_spread(w);
    }
}

void plan_from_shares(struct worker *w) {
    const struct network *network = &w->planner.network;
    int k = w->job->band.k;
    if (has_areas_per_line(w, AREAS_TO_SKIP_ROUNDING) && !shares_are_sharp(w, &w->top))
        return;
    round_shares_towards(w, &w->top, (int)(w->job->seed % AXES));
    if (network->count * POOR_PLAN < k ||
        (double)network->cost * network->count > POOR_PLAN * (double)worker_cutoff(w) * k)
        round_shares_at(w, &w->top, FAIR_SHARE);
    spread_greedily(w);
}

void plan_from_neighbours(struct worker *w) {
    const int ends[] = {w->job->fewest, w->job->most};
    for (size_t i = 0; i < COUNT_OF(ends) && has_areas_per_line(w, AREAS_TO_BORROW); i++)
        if (ends[i] != w->job->band.k) {
            network_load_best(&w->planner.network, w->run->minima, ends[i]);
            medians_following(&w->planner.medians, &w->planner.network);
            fit_lines(w);
        }
}

void plan_by_annealing(struct worker *w) {
    struct network *network = &w->planner.network;
    int64_t cost_before = worker_cutoff(w);
    network_load_best(network, w->run->minima, w->job->band.k);
    anneal(network, w->job->band.k, w->job->budget,
           job_is_survey(w->job) ? SURVEY_HEAT : ANNEALING_HEAT, w->job->seed, w->run);
    if (worker_cutoff(w) < cost_before && !job_is_survey(w->job))
        network_load_best(network, w->run->minima, w->job->band.k);
    plan_spread(w);
}
