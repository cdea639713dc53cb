#include "bound/heuristics/planning.h"

#include "bound/heuristics/anneal.h"
#include "bound/proof/cutoffs.h"
#include "core/random.h"

#include <math.h>

void planner_init(struct planner *p, const struct problem *problem, railplan_kernel kernel,
                  const struct brake *brake, struct arena *arena) {
    p->problem = problem;
    network_init(&p->network, problem, kernel, brake, arena);
    greedy_init(&p->greedy, problem, arena);
    medians_init(&p->medians, problem, arena);
}

void planner_aim(struct planner *p, struct job *job) {
    p->minima = &job->minima;
    p->k = job->k;
    p->fewest = job->fewest;
    p->most = job->most;
    p->is_rough = job_is_survey(job);
    p->seed = job->seed;
    p->network.work = p->network.unpolled_from = 0;
}

static bool is_sparse(const struct planner *p) {
    return p->problem->tuning->sparse_plan * (float)p->k < (float)p->problem->area_count;
}

/* A station needs its plans only roughly. */
static void list_points(struct planner *p) {
    double cost_per_line = (double)cutoff_of(p->problem, p->minima, p->k) / p->k,
           pools = p->problem->tuning->pools_per_line;
    bool rough = p->is_rough && use_rule(p->problem->tuning, RULE_pooling);
    brake_point(p->network.brake);
    medians_list(&p->medians, rough ? 4 * cost_per_line / (pools * pools) : 0);
}

/* A station spreads each plan to its span, so any number of lines near k will do. */
static int find_medians(struct planner *p, int k) {
    int leeway = p->is_rough ? (p->most - p->fewest) / 16 : 0;
    p->network.work += INT64_C(200) * p->medians.points;
    return medians_find(&p->medians, k, leeway, p->network.brake);
}

/* Offers the best lines for the present directions. False if stopped. */
static bool fit_lines(struct planner *p, int k) {
    list_points(p);
    int count = find_medians(p, k);
    if (count < 0)
        return false;
    network_load(&p->network, p->medians.lines, count);
    network_offer(&p->network, p->minima);
    return true;
}

void plan_from_best(struct planner *p) {
    network_load_best(&p->network, p->minima, p->k);
}

/* With few areas to a line, a station would gain nothing on the first plans. */
void plan_one_way(struct planner *p) {
    if (p->is_rough && !is_sparse(p))
        return;
    for (int axis = 0; axis < AXES && !brake_is_on(p->network.brake) &&
                       use_rule(p->problem->tuning, RULE_one_way);
         axis++) {
        medians_along(&p->medians, axis);
        fit_lines(p, p->k);
    }
}

/* Each round refits the lines to the directions, and so the directions to the lines. */
void plan_by_polishing(struct planner *p) {
    const struct network *network = &p->network;
    for (double before = INFINITY;
         (double)network->cost < before * (1 - p->problem->tuning->polishing_gain) &&
         !brake_is_on(p->network.brake);) {
        before = network->count > p->k ? INFINITY : (double)network->cost;
        medians_following(&p->medians, network);
        fit_lines(p, p->k);
    }
}

/* Annealing seldom turns a whole town from one axis to the other, since every plan on the way is
 * poor. This turns all the areas around a random one, and refits the lines. */
void plan_by_turning(struct planner *p, int64_t budget) {
    const struct problem *problem = p->problem;
    struct network *network = &p->network;
    uint64_t random = p->seed << 32 | (uint64_t)p->k;
    int64_t end = network->work + budget;
    while (network->work < end && !brake_poll(p->network.brake) &&
           use_rule(p->problem->tuning, RULE_turning)) {
        int middle = random_between(&random, 0, problem->area_count - 1);
        const int32_t *at = problem->areas[middle].at,
                      *other =
                          problem->areas[random_between(&random, 0, problem->area_count - 1)].at;
        plan_from_best(p);
        medians_following(&p->medians, network);
        medians_turn(&p->medians, middle,
                     (distance(at[0], other[0]) + distance(at[1], other[1])) /
                         random_between(&random, 2, p->problem->tuning->smallest_district));
        if (fit_lines(p, p->k))
            plan_by_polishing(p);
    }
}

void plan_by_annealing(struct planner *p, int64_t budget) {
    plan_from_best(p);
    if (use_rule(p->problem->tuning, RULE_annealing))
        anneal(&p->network, p->k, budget, p->seed, p->minima);
}

/* Where lines are evenly spaced, one more or fewer should move all the others. */
void plan_by_morphing(struct planner *p) {
    if (!is_sparse(p) || brake_is_on(p->network.brake) ||
        !use_rule(p->problem->tuning, RULE_morphing))
        return;
    medians_following(&p->medians, &p->network);
    const int sizes[] = {p->k, max_int(1, p->fewest)};
    int count = fit_lines(p, p->most) ? 0 : -1;
    for (size_t i = 0; i < COUNT_OF(sizes) && count >= 0; i++)
        if ((count = find_medians(p, sizes[i])) >= 0)
            network_morph(&p->network, p->medians.lines, count, p->minima);
    plan_from_best(p);
}

void plan_greedily(struct planner *p) {
    const struct minima *minima = p->minima;
    if (!brake_poll(p->network.brake))
        greedy_spread(&p->greedy, &p->network, max_int(p->fewest, minima->first_k),
                      min_int(p->most, minima->last_k), p->minima);
}
