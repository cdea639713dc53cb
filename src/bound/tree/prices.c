#include "bound/tree/prices.h"

#include <math.h>

/* What it costs to give up a line of the best plan. */
static double guess_fee(struct worker *w) {
    network_load_best(&w->planner.network, w->run->minima, w->job->k);
    double cost = (double)w->planner.network.cost;
    return fmax((double)network_cheapest_closing(&w->planner.network),
                cost / w->problem->area_count);
}

/* In an evenly spread city, a line gains the fee when everyone will pay for a walk this long. */
static double guess_walk(const struct problem *problem, double fee) {
    double weight = 0, extent = 1;
    for (int area = 0; area < problem->area_count; area++)
        weight += (double)problem->areas[area].weight;
    for (int axis = 0; axis < AXES; axis++)
        extent += (double)distance(problem->position[problem->first_line[axis + 1] - 1],
                                   problem->position[problem->first_line[axis]]) /
                  AXES;
    return sqrt(fee * extent / weight);
}

void prices_start(struct worker *w) {
    const struct problem *problem = w->problem;
    const struct job *job = w->job;
    int64_t cutoff = worker_cutoff(w);
    w->relaxation.shift = relaxation_shift(problem, cutoff);
    node_reset(&w->top, problem);
    w->top.bound = job->bound;

    /* A neighbouring K can be of another order of cost, above all near K = N, and then its prices
     * mislead. */
    double total = 0, fee = 0, walk = 0;
    for (int area = 0; area < job->price_count; area++)
        total += fmin(job_prices(job)[area], (double)cutoff);
    bool guess = !job->price_count ||
                 (job->kind == JOB_ROOT && 5 * job->k > 4 * problem->area_count) ||
                 total < (double)cutoff;
    if (guess) {
        fee = guess_fee(w);
        walk = guess_walk(problem, fee);
    }
    double scale = ldexp(1, w->relaxation.shift);
    for (int area = 0; area < problem->area_count; area++) {
        double price =
            guess ? fmin(walk * (double)problem->areas[area].weight, fee) : job_prices(job)[area];
        w->top.price[area] = (int64_t)(fmax(0, fmin(price, (double)cutoff)) * scale);
    }
}

void prices_save(const struct worker *w, const struct node *node, float *prices) {
    float unit = ldexpf(1, -w->relaxation.shift);
    for (int area = 0; area < w->problem->area_count; area++)
        prices[area] = (float)node->price[area] * unit;
}
