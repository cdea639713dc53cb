#include "bound/tree/prices.h"

#include "bound/proof/ownership.h"

#include <math.h>
#include <string.h>

enum { LINES_PER_SLOT = 11 }; /* with a share, so that a row lists about 20 with the newcomers */

/* The slope of the curve of costs, or else what it costs to give up a line of the best plan. */
static double guess_fee(struct worker *w) {
    const struct job *job = w->job;
    if (job_is_survey(job) && job->fewest < job->most) {
        int64_t fall = minima_at(w->run->minima, job->fewest)->cost -
                       minima_at(w->run->minima, job->most)->cost;
        return fmax(1, (double)fall / (double)w->problem->unit / (job->most - job->fewest));
    }
    network_load_best(&w->planner.network, w->run->minima, w->job->band.k);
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

/* Shares that have spread over very many lines make every step slow, and crowd the rows' lists.
 * This gathers each run of small ones on its largest. */
static void gather_shares(float *share, int lines, int k) {
    int count = 0;
    for (int line = 0; line < lines; line++)
        count += share[line] > 0;
    float least = 1.0F / LINES_PER_SLOT, gathered = 0, largest = 0;
    for (int line = 0, keeper = 0; line < lines && (float)count * least > (float)k; line++) {
        gathered += share[line];
        keeper = share[line] > largest ? line : keeper;
        largest = fmaxf(largest, share[line]);
        share[line] = 0;
        if (gathered >= least) {
            share[keeper] = gathered;
            gathered = largest = 0;
        }
    }
}

void prices_start(struct worker *w) {
    const struct problem *problem = w->problem;
    const struct job *job = w->job;
    node_reset(&w->top, problem, &job->band);
    worker_is_live(w, &w->top);
    int64_t cutoff = 0;
    for (int i = 0; i < job->band.width; i++) /* an offer may have reached only some of them */
        cutoff = max64(cutoff, w->cutoff[i]);
    w->relaxation.shift = relaxation_shift(problem, cutoff);
    for (int i = 0; i < job->depth; i++)
        node_decide(&w->top, job->path[i]);
    memcpy(w->top.steering.share, job_shares(job), (size_t)job->share_count * sizeof(float));
    gather_shares(w->top.steering.share, job->share_count, job->band.k);

    /* A neighbouring K can be of another order of cost, above all near K = N, and then its prices
     * mislead. */
    double total = 0, fee = 0, walk = 0;
    for (int area = 0; area < min_int(job->price_count, problem->area_count); area++)
        total += fmin(job_prices(job)[area], (double)cutoff);
    bool guess = !job->price_count ||
                 (job->kind == JOB_ROOT && 5 * job->band.k > 4 * problem->area_count) ||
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
    for (int i = problem->area_count; i < job->price_count; i++)
        w->top.demands[i - problem->area_count].price =
            (int64_t)(fmax(0, fmin(job_prices(job)[i], (double)cutoff)) * scale);
}

void prices_save(const struct worker *w, const struct node *node, struct job *job) {
    float unit = ldexpf(1, -w->relaxation.shift);
    for (int area = 0; area < w->problem->area_count; area++)
        job_prices(job)[area] = (float)node->price[area] * unit;
    for (int i = 0; i < node->demand_count; i++)
        job_prices(job)[w->problem->area_count + i] = (float)node->demands[i].price * unit;
    memcpy(job_shares(job), node->steering.share, (size_t)job->share_count * sizeof(float));
    job->pacing = node->steering.pacing;
}
