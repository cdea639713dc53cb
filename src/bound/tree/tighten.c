/* Works on one node in rounds. Each shrinks the relaxation to what is still undecided, lets the
 * iteration propose prices, and certifies them in integers. */
#include "bound/tree/tighten.h"

#include "bound/heuristics/anneal.h"
#include "bound/lp/pacing.h"
#include "bound/proof/certify.h"
#include "bound/tree/rounding.h"

#include <math.h>
#include <string.h>

enum {
    PLANNING_ROUNDS = 4,         /* a root looks hard for plans in its first rounds */
    POLISH_ITERATIONS = 12,      /* and gives local search the time of so many iterations */
    AREAS_FOR_SHORT_ROUNDS = 30, /* for each line */
    FEW_LINES = 16,
    REFINEMENT_RATIO = 100000, /* of the cutoff to a gap that is too fine for floats */
};
#define POLISH_HEAT 0.02     /* a rounded plan needs only small repairs */
#define SURVEY_CAUTION 0.75F /* its rounds are short, so its prices must stray less */
#define SURVEY_RISE 0.015    /* of the cost: after such a rise, a survey does another round */
#define OVERSHOOT 0.06       /* a fall of the bound, as a fraction of the gap */
#define DRIFT 0.005F         /* of the fee, in one round */
#define LAGGING 1.5 /* the gap that the prices leave, over the one that the node's bound does */

/* A round is the last if it moves the bound by less than `worthwhile_rise` times the gap left. */
struct effort {
    int iterations, min_rounds, max_rounds;
    double worthwhile_first_rise, worthwhile_rise;
};

static const struct effort efforts[] = {
    [VISIT_ROOT] = {34, 3, 60, 0, 0.06}, [VISIT_CONVERGING] = {36, 100, 100, 0, 0},
    [VISIT_SURVEY] = {14, 1, 5, 1, 1},   [VISIT_RESUMED] = {36, 2, 12, 0, 1},
    [VISIT_CHILD] = {40, 1, 12, 0.1, 1},
};

struct round {
    int number;
    int64_t bound_before[MAX_BAND]; /* in fixed point */
    float fee_before, imbalance;
};

/* Loads the relaxation. False if the node holds no better plan, or just one, which it offers. */
static bool load(struct worker *w, struct node *node) {
    struct relaxation *r = &w->relaxation;
    if (!worker_is_live(w, node) || !relaxation_load(r, node, w->cutoff))
        return false;
    if (!relaxation_decided(r))
        return true;
    offer_decided_plan(w, node);
    certify_node(r, node);
    return worker_is_live(w, node);
}

/* Evaluates the relaxation's prices exactly, and keeps them in the node. */
static void adopt_prices(struct relaxation *r, struct node *node) {
    certify_node(r, node);
    float per_fee = 1 / (float)(relaxation_fee(r) + 1);
    for (int column = 0; column < r->columns; column++)
        node->steering.relative_gain[r->line[column]] = (float)r->gain[column] * per_fee;
}

/* 0 while the gap is wide enough to need no refinement. */
static int64_t refinement_radius(const struct worker *w, const struct node *node) {
    int shift = w->relaxation.shift;
    int64_t gap = worker_gap(w, node, node->fine_bound) + (INT64_C(1) << shift);
    return gap < (w->cutoff[0] << shift) / REFINEMENT_RATIO ? 2 * gap : 0;
}

/* Returns the imbalance between the steps of prices and shares. */
static float ascend(struct worker *w, struct node *node, int iterations) {
    struct pdhg *a = &w->pdhg;
    int64_t radius = refinement_radius(w, node);
    pacing_refine(&node->steering.pacing, radius != 0);
    pdhg_load(a, w->kernel, &w->relaxation, node, radius);
    int64_t between_polls = 1 + WORK_BETWEEN_POLLS / a->work_per_iteration;
    int done = 0;
    do
        w->kernel->iterate(a, done++);
    while (done < iterations && (done % between_polls || !run_should_stop(w->run)));
    w->report.iterations += (uint64_t)done;
    w->report.work += (done + 8) * a->work_per_iteration + INT64_C(60) * w->relaxation.rows +
                      INT64_C(25) * w->problem->area_count;
    if (w->run->probes.garbage_floats)
        pdhg_spoil(a, (uint64_t)w->report.work);
    float imbalance = pdhg_imbalance(a, &w->relaxation, node);
    pdhg_store(a, &w->relaxation, node);
    return imbalance;
}

static void look_for_plans(struct worker *w, const struct node *node, enum visit visit, int round) {
    if (!worker_is_live(w, node) || run_should_stop(w->run))
        return;
    if (w->run->probes.no_local_search) {
        round_shares_at(w, node, 0.5F);
        return;
    }
    bool early = visit == VISIT_ROOT && round < PLANNING_ROUNDS;
    if (early || shares_are_sharp(w, node))
        round_shares(w, node);
    if (early && round % 2 && w->planner.network.count && worker_is_live(w, node))
        anneal(&w->planner.network, w->job->band.k, POLISH_ITERATIONS * w->pdhg.work_per_iteration,
               POLISH_HEAT, (uint64_t)round, w->run);
}

/* Prices lag after a job is resumed or a band is split. Any split would then seem to raise the
 * bound, and a tree would grow where more iteration is needed. */
static bool prices_lag(const struct worker *w, const struct node *node, double gap) {
    int64_t known = 0;
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, w->cutoff))
            known = max64(known, w->cutoff[i] - node->band.bound[i]);
    return ldexp(gap, -w->relaxation.shift) > LAGGING * (double)(known + 1);
}

/* Just past a bend in the curve of costs, the way to the right fee is a long and gentle slope. Each
 * round gains little there, but splits would gain no more. */
static bool fee_drifts(const struct node *node, const struct round *round) {
    return fabsf(node->steering.fee - round->fee_before) > DRIFT * round->fee_before;
}

/* Adapts the pacing to the round just done, and says whether to do another. */
static bool review(const struct worker *w, struct node *node, enum visit visit,
                   const struct round *round) {
    struct effort effort = efforts[visit];
    int64_t gap_left = worker_gap(w, node, w->relaxation.bound);
    double gap = (double)gap_left, cutoff = ldexp((double)w->cutoff[0], w->relaxation.shift);
    double rise = (double)(worker_gap(w, node, round->bound_before) - gap_left);
    bool warm = round->number || visit == VISIT_CHILD || w->job->share_count;
    bool promising = round->number ? fabs(rise) >= gap * effort.worthwhile_rise
                                   : rise >= gap * effort.worthwhile_first_rise;
    promising |= visit == VISIT_SURVEY && (!warm || rise > SURVEY_RISE * cutoff);
    promising |= warm && pacing_too_slow(&node->steering.pacing, round->imbalance);
    promising |= visit == VISIT_ROOT && rise > 0 && fee_drifts(node, round);
    promising |= (visit == VISIT_CHILD || visit == VISIT_RESUMED) && prices_lag(w, node, gap);
    promising |= !node->steering.pacing.refining && refinement_radius(w, node);

    if (round->number && rise < -OVERSHOOT * gap)
        pacing_calm(&node->steering.pacing);
    if (warm)
        pacing_balance(&node->steering.pacing,
                       round->imbalance * (visit == VISIT_SURVEY ? SURVEY_CAUTION : 1));

    int done = round->number + 1;
    bool at_root = visit == VISIT_ROOT || visit == VISIT_CONVERGING;
    if (done >= effort.max_rounds || w->run->probes.poor_prices ||
        (at_root && w->report.work > w->job->budget))
        return false;
    return promising || done < effort.min_rounds;
}

static bool good_enough(const struct worker *w, const struct node *node) {
    double part = 1 - w->run->minima->accepted_gap / 2;
    for (int i = 0; i < node->band.width; i++)
        if ((double)node->band.bound[i] <= (double)w->cutoff[i] * part)
            return false;
    return true;
}

/* With few lines a step is dear, since each area reaches many, and a new core does more good. */
static int iterations_per_round(const struct worker *w, enum visit visit) {
    int usual = efforts[visit].iterations, k = w->job->band.k;
    if (w->run->probes.poor_prices)
        return 1;
    if (visit == VISIT_SURVEY && k * AREAS_FOR_SHORT_ROUNDS < w->problem->area_count)
        return usual / 2;
    return visit == VISIT_CHILD && k <= FEW_LINES ? 2 * usual / 3 : usual;
}

/* False if the node needs no iteration, or there is no time for one. */
static bool adopt_first_prices(struct worker *w, struct node *node, enum visit visit,
                               struct round *round) {
    struct relaxation *r = &w->relaxation;
    adopt_prices(r, node);
    memcpy(round->bound_before, r->bound, sizeof r->bound);
    node->steering.fee = ldexpf((float)relaxation_fee(r), -r->shift);
    bool cut = !worker_is_live(w, node);
    if (cut && visit == VISIT_SURVEY)
        certify_every_k(r, node, w->run->minima);
    return !cut && !run_should_stop(w->run);
}

static bool may_improve(struct worker *w, struct node *node, enum visit visit) {
    struct relaxation *r = &w->relaxation;
    int iterations = iterations_per_round(w, visit);
    struct round round = {0};
    memcpy(round.bound_before, node->fine_bound, sizeof node->fine_bound);
    for (;; round.number++) {
        if (!load(w, node))
            return false;
        if (round.number == 0 && visit != VISIT_CHILD &&
            !adopt_first_prices(w, node, visit, &round))
            return worker_is_live(w, node);
        round.fee_before = node->steering.fee;
        round.imbalance = ascend(w, node, iterations);
        adopt_prices(r, node);
        if (visit == VISIT_SURVEY || (visit == VISIT_ROOT && r->bound[0] > round.bound_before[0]))
            certify_every_k(r, node, w->run->minima);
        if (visit != VISIT_SURVEY)
            look_for_plans(w, node, visit, round.number);
        if (!worker_is_live(w, node))
            return false;
        if (visit != VISIT_SURVEY)
            certify_lines(r, w->cutoff, node);
        bool another = review(w, node, visit, &round);
        if (run_should_stop(w->run) || !another || good_enough(w, node))
            return true;
        memcpy(round.bound_before, r->bound, sizeof r->bound);
    }
}

bool tighten(struct worker *w, struct node *node, enum visit visit) {
    if (visit == VISIT_CHILD)
        pacing_inherit(&node->steering.pacing);
    else if (w->job->share_count)
        node->steering.pacing = w->job->pacing;
    else
        node->steering.pacing = pacing_start(visit == VISIT_ROOT || visit == VISIT_SURVEY);
    if (!may_improve(w, node, visit))
        return false;
    if (visit != VISIT_SURVEY)
        proposals_measure(&w->branching.proposals, &w->relaxation, node);
    return true;
}
