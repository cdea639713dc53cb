#include "bound/tree/planning.h"

#include "bound/heuristics/anneal.h"
#include "bound/tree/rounding.h"
#include "core/random.h"

#include <math.h>

static bool is_sparse(const struct worker *w) {
    return w->tuning->sparse_plan * (float)w->job->k < (float)w->problem->area_count;
}

static uint64_t seed_of(const struct worker *w) {
    return w->job->seed + ((uint64_t)w->tuning->seed << 20);
}

/* A station needs its plans only roughly. */
static void list_points(struct worker *w) {
    double cost_per_line = (double)worker_cutoff(w) / w->job->k, pools = w->tuning->pools_per_line;
    bool rough = job_is_survey(w->job) && use_rule(w->tuning, RULE_pooling);
    medians_list(&w->planner.medians, rough ? 4 * cost_per_line / (pools * pools) : 0);
}

/* A station spreads each plan to its span, so any number of lines near k will do. */
static int find_medians(struct worker *w, int k) {
    int leeway = job_is_survey(w->job) ? (w->job->most - w->job->fewest) / 16 : 0;
    w->report.work += INT64_C(100) * w->planner.medians.points;
    return medians_find(&w->planner.medians, k, leeway, w->run);
}

/* Offers the best lines for the present directions. False if stopped. */
static bool fit_lines(struct worker *w, int k) {
    list_points(w);
    int count = find_medians(w, k);
    if (count < 0)
        return false;
    network_load(&w->planner.network, w->planner.medians.lines, count);
    network_offer(&w->planner.network, w->run->minima);
    return true;
}

void plan_from_best(struct worker *w) {
    network_load_best(&w->planner.network, w->run->minima, w->job->k);
}

/* With few areas to a line, a station would gain nothing on the first plans. */
void plan_one_way(struct worker *w) {
    if (job_is_survey(w->job) && !is_sparse(w))
        return;
    for (int axis = 0; axis < AXES && !w->run->stop && use_rule(w->tuning, RULE_one_way); axis++) {
        medians_along(&w->planner.medians, axis);
        fit_lines(w, w->job->k);
    }
}

/* Each round refits the lines to the directions, and so the directions to the lines. */
void plan_by_polishing(struct worker *w) {
    const struct network *network = &w->planner.network;
    for (double before = INFINITY;
         (double)network->cost < before * (1 - w->tuning->polishing_gain) && !w->run->stop;) {
        before = network->count > w->job->k ? INFINITY : (double)network->cost;
        medians_following(&w->planner.medians, network);
        fit_lines(w, w->job->k);
    }
}

/* Annealing seldom turns a whole town from one axis to the other, since every plan on the way is
 * poor. This turns all the areas around a random one, and refits the lines. */
void plan_by_turning(struct worker *w) {
    const struct problem *problem = w->problem;
    struct network *network = &w->planner.network;
    uint64_t random = seed_of(w) << 32 | (uint64_t)w->job->k;
    int64_t end = w->report.work + network->work + w->job->budget;
    while (w->report.work + network->work < end && !run_should_stop(w->run) &&
           use_rule(w->tuning, RULE_turning)) {
        int middle = random_between(&random, 0, problem->area_count - 1);
        const int32_t *at = problem->areas[middle].at,
                      *other =
                          problem->areas[random_between(&random, 0, problem->area_count - 1)].at;
        plan_from_best(w);
        medians_following(&w->planner.medians, network);
        medians_turn(&w->planner.medians, middle,
                     (distance(at[0], other[0]) + distance(at[1], other[1])) /
                         random_between(&random, 2, w->tuning->smallest_district));
        if (fit_lines(w, w->job->k))
            plan_by_polishing(w);
    }
}

void plan_by_annealing(struct worker *w) {
    plan_from_best(w);
    if (use_rule(w->tuning, RULE_annealing))
        anneal(&w->planner.network, w->job->k, w->job->budget, seed_of(w), w->run);
}

/* Where lines are evenly spaced, one more or fewer should move all the others. */
void plan_by_morphing(struct worker *w) {
    if (!is_sparse(w) || w->run->stop || !use_rule(w->tuning, RULE_morphing))
        return;
    medians_following(&w->planner.medians, &w->planner.network);
    const int sizes[] = {w->job->k, max_int(1, w->job->fewest)};
    int count = fit_lines(w, w->job->most) ? 0 : -1;
    for (size_t i = 0; i < COUNT_OF(sizes) && count >= 0; i++)
        if ((count = find_medians(w, sizes[i])) >= 0)
            network_morph(&w->planner.network, w->planner.medians.lines, count, w->run);
    plan_from_best(w);
}

void plan_greedily(struct worker *w) {
    const struct minima *minima = w->run->minima;
    if (!run_should_stop(w->run))
        greedy_spread(&w->planner.greedy, &w->planner.network,
                      max_int(w->job->fewest, minima->first_k),
                      min_int(w->job->most, minima->last_k), w->run->minima);
}

/* Where the shares are the mean of two plans that lean opposite ways, one of those is better. */
void plan_from_shares(struct worker *w) {
    const struct network *network = &w->planner.network;
    float fair = w->tuning->fair_share, level[AXES] = {1 - fair, 1 - fair};
    double k = w->job->k, poor = w->tuning->poor_plan;
    if (w->run->stop || !worker_is_live(w, &w->top))
        return;
    level[w->job->seed % AXES] = fair;
    bool leaning = use_rule(w->tuning, RULE_leaning);
    if (leaning)
        round_shares_at(w, &w->top, level);
    if (!leaning || network->count * poor < k ||
        (double)network->cost * network->count > poor * (double)worker_cutoff(w) * k)
        round_shares_at(w, &w->top, (float[]){fair, fair});
    plan_greedily(w);
}
