/* Works on one node in rounds. Each shrinks the relaxation to what is still undecided, lets the
 * ascent propose prices, and certifies them in integers. */
#include "bound/tighten.h"

#include "bound/anneal.h"
#include "bound/certify.h"
#include "bound/rounding.h"

#include <math.h>

enum {
    WORK_BETWEEN_POLLS = 1000000,
    PLANNING_ROUNDS = 4,    /* a root looks hard for plans in its first rounds */
    POLISH_ITERATIONS = 12, /* and gives local search the time of so many iterations */
    ZOOM_RATIO = 100000,    /* of the cutoff to a gap that is too fine for floats */
};
#define POLISH_HEAT 0.02
#define OVERSHOOT 0.06 /* a fall of the bound, as a fraction of the gap */

/* A round is the last if it moves the bound by less than `worthwhile_rise` times the gap left. */
struct effort {
    int iterations, min_rounds, max_rounds;
    double worthwhile_first_rise, worthwhile_rise;
};

static const struct effort efforts[] = {
    [VISIT_ROOT] = {34, 3, 60, 0, 0.06},
    [VISIT_REFINED] = {36, 100, 100, 0, 0},
    [VISIT_RESUMED] = {36, 2, 12, 0, 1},
    [VISIT_CHILD] = {36, 1, 12, 1, 1},
};

struct round {
    int number;
    int64_t bound, bound_before; /* in fixed point */
    float imbalance;
};

/* Loads the relaxation. False if the node is empty, or so decided that one plan settles it. */
static bool load(struct worker *w, struct node *node) {
    struct relaxation *r = &w->relaxation;
    int open = node_propagate(node, w->problem);
    int64_t cutoff = worker_cutoff(w);
    if (open < 0 || open > w->job->k || node->bound >= cutoff)
        return false;
    relaxation_load(r, node, w->job->k - open, cutoff);
    if (r->slots && r->columns > r->slots)
        return true;
    round_shares_at(w, node, r->slots ? -INFINITY : INFINITY);
    return false;
}

/* Evaluates the relaxation's prices exactly, and keeps them in the node. */
static int64_t adopt_prices(struct relaxation *r, struct node *node) {
    int64_t bound = certify_bound(r);
    node->fine_bound = max64(node->fine_bound, bound);
    node->bound = max64(node->bound, whole_cost(r, bound));
    for (int column = 0; column < r->columns; column++)
        node->merit[r->line[column]] = (float)r->gain[column] / (float)(r->threshold + 1);
    for (int row = 0; row < r->rows; row++)
        node->price[r->area[row]] = r->price[row];
    return bound;
}

/* 0 while the gap is wide enough to need no zoom. */
static int64_t zoom_radius(const struct worker *w, const struct node *node) {
    int64_t target = worker_cutoff(w) << w->relaxation.shift, gap = target - node->fine_bound;
    return gap > 0 && gap < target / ZOOM_RATIO ? 2 * gap + 1 : 0;
}

/* Returns the imbalance between the steps of prices and shares. */
static float ascend(struct worker *w, struct node *node, int iterations) {
    struct ascent *a = &w->ascent;
    int64_t radius = zoom_radius(w, node);
    pacing_zoom(&node->pacing, radius != 0);
    ascent_load(a, w->kernel, &w->relaxation, node, radius);
    int64_t between_polls = 1 + WORK_BETWEEN_POLLS / a->work_per_iteration;
    int done = 0;
    do
        w->kernel->iterate(a, done++);
    while (done < iterations && (done % between_polls || !run_should_stop(w->run)));
    w->report.iterations += (uint64_t)done;
    w->report.work += (done + 8) * a->work_per_iteration + INT64_C(60) * w->relaxation.rows +
                      INT64_C(25) * w->problem->area_count;
    float imbalance = ascent_imbalance(a, &w->relaxation, node);
    ascent_store(a, &w->relaxation, node);
    return imbalance;
}

static void look_for_plans(struct worker *w, const struct node *node, enum visit visit, int round) {
    if (node->bound >= worker_cutoff(w) || run_should_stop(w->run))
        return;
    if (w->run->probes.no_local_search) {
        round_shares_at(w, node, 0.5F);
        return;
    }
    bool early = visit == VISIT_ROOT && round < PLANNING_ROUNDS;
    if (early || shares_are_sharp(w, node))
        round_shares(w, node);
    if (early && round % 2 && w->network.count && node->bound < worker_cutoff(w))
        anneal(&w->network, w->job->k, POLISH_ITERATIONS * w->ascent.work_per_iteration,
               POLISH_HEAT, (uint64_t)round, w->run);
}

/* Adapts the pacing to the round just done, and says whether to do another. */
static bool review(const struct worker *w, struct node *node, enum visit visit,
                   const struct round *round) {
    struct effort effort = efforts[visit];
    int64_t bound = max64(round->bound, -PRICE_SUM_LIMIT / 2); /* so that differences fit */
    double gap = (double)(worker_target(w) - bound);
    double rise = (double)(bound - max64(round->bound_before, -PRICE_SUM_LIMIT / 2));
    bool warm = round->number || visit == VISIT_CHILD;
    bool promising = round->number ? fabs(rise) >= gap * effort.worthwhile_rise
                                   : rise >= gap * effort.worthwhile_first_rise;
    promising |= warm && pacing_too_slow(&node->pacing, round->imbalance);
    promising |= !node->pacing.zoomed && zoom_radius(w, node);

    if (round->number && rise < -OVERSHOOT * gap)
        pacing_calm(&node->pacing);
    if (warm)
        pacing_balance(&node->pacing, round->imbalance);

    int done = round->number + 1;
    bool at_root = visit == VISIT_ROOT || visit == VISIT_REFINED;
    if (done >= effort.max_rounds || w->run->probes.poor_prices ||
        (at_root && w->report.work > w->job->budget))
        return false;
    return promising || done < effort.min_rounds;
}

static bool may_improve(struct worker *w, struct node *node, enum visit visit) {
    struct relaxation *r = &w->relaxation;
    int iterations = w->run->probes.poor_prices ? 1 : efforts[visit].iterations;
    for (struct round round = {.bound = node->fine_bound};; round.number++) {
        if (!load(w, node))
            return false;
        if (round.number == 0 && visit != VISIT_CHILD) {
            round.bound = adopt_prices(r, node);
            node->fee = ldexpf((float)r->threshold, -r->shift);
            if (node->bound >= worker_cutoff(w))
                return false;
            if (run_should_stop(w->run))
                return true;
        }
        round.bound_before = round.bound;
        round.imbalance = ascend(w, node, iterations);
        round.bound = adopt_prices(r, node);
        bool undecided = visit == VISIT_ROOT && r->columns == w->problem->line_count;
        if (undecided && round.bound > round.bound_before)
            certify_every_k(r, w->run->minima);
        look_for_plans(w, node, visit, round.number);
        int64_t cutoff = worker_cutoff(w);
        if (node->bound >= cutoff)
            return false;
        certify_lines(r, round.bound, cutoff, node);
        bool another = review(w, node, visit, &round);
        if (run_should_stop(w->run) || !another)
            return true;
    }
}

bool tighten(struct worker *w, struct node *node, enum visit visit) {
    if (visit == VISIT_CHILD)
        pacing_inherit(&node->pacing);
    else
        node->pacing = pacing_start(visit == VISIT_ROOT);
    if (!may_improve(w, node, visit)) {
        node->bound = INT64_MAX;
        return false;
    }
    branching_measure(&w->relaxation, node);
    return true;
}
