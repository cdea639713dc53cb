/* Works on one node in rounds. Each shrinks the relaxation to what is still undecided, lets the
 * iteration propose prices, and certifies them in integers. */
#include "bound/tree/tighten.h"

#include "bound/proof/certify.h"
#include "bound/tree/rounding.h"
#include "system/cpu.h"

#include <math.h>
#include <string.h>

bool tighten_load(struct worker *w, struct node *node) {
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
    for (int column = 0; column < r->columns; column++) {
        /* A line must outbid a rival that is built, or it would keep better ones from the core. */
        float excess = (float)r->rival_gain[column] * per_fee - 1,
              relative = (float)r->gain[column] * per_fee;
        if (excess > 0)
            relative /= 1 + node->lp_state.share[r->line[r->rival[column]]] * excess;
        node->lp_state.relative_gain[r->line[column]] = relative;
    }
}

bool tighten_evaluate(struct worker *w, struct node *node) {
    adopt_prices(&w->relaxation, node);
    node->lp_state.fee = ldexpf((float)relaxation_fee(&w->relaxation), -w->relaxation.shift);
    return worker_is_live(w, node);
}

/* 0 while the gap is wide enough to need no refinement. */
static int64_t refinement_radius(const struct worker *w, const struct node *node) {
    int shift = w->relaxation.shift;
    int64_t gap = worker_gap(w, node, node->fine_bound) + (INT64_C(1) << shift);
    bool too_fine = (float)gap < w->tuning->refinement_gap * (float)(w->cutoff[0] << shift);
    return too_fine && w->relaxation.rows <= w->tuning->most_refined_rows &&
                   use_rule(w->tuning, RULE_refinement)
               ? 2 * gap
               : 0;
}

static const float BALANCE = 0.6F;        /* how far shares should move, to prices */
static const float SPREAD_BALANCE = 0.9F; /* the same in a tree with many areas to a line */

static void iterate(struct worker *w, struct node *node, int iterations, bool at_interval) {
    struct pdhg *a = &w->pdhg;
    const struct bound_kernel *kernel = KERNEL_FOR(w->kernel, bound);
    pdhg_load(a, kernel, &w->relaxation, node, refinement_radius(w, node), at_interval);
    int64_t between_polls = 1 + WORK_BETWEEN_POLLS / a->work_per_iteration;
    int done = 0;
    do
        kernel->iterate(a, done++);
    while (done < iterations && (done % between_polls || !cancel_poll(&w->cancel)));
    w->job->report.iterations += (uint64_t)done;
    cancel_point(&w->cancel);
    w->job->report.work += (done + 8) * a->work_per_iteration + INT64_C(60) * w->relaxation.rows +
                           INT64_C(25) * w->problem->area_count;
    if (w->garbage_floats)
        pdhg_spoil(a, (uint64_t)w->job->report.work);
    bool spread =
        !at_interval && !node->lp_state.is_refining && shares_spread(w->problem, node->band.k);
    pdhg_store(a, &w->relaxation, node, spread ? SPREAD_BALANCE : BALANCE);
    adopt_prices(&w->relaxation, node);
}

static bool is_close_enough(const struct worker *w, const struct node *node, double gap) {
    double part = 1 - fmax(gap, w->job->minima.accepted_gap / 2);
    for (int i = 0; i < node->band.width; i++)
        if ((double)node->band.bound[i] <= (double)w->cutoff[i] * part)
            return false;
    return true;
}

struct round_start {
    int64_t fine_bound[MAX_BAND];
    float fee, step_size;
};

/* Whether the round has shown that the iteration is not yet near its end. */
static bool is_unsettled(const struct worker *w, const struct node *node,
                         const struct round_start *before, double rise, double drift) {
    double gap = (double)worker_gap(w, node, w->relaxation.bound);
    if (fabs((double)worker_gap(w, node, before->fine_bound) - gap) >= rise * gap)
        return true;
    /* Where the curve of costs is nearly straight, the way to the right fee is a long and gentle
     * slope. Each round rises little there, but splits would rise no more. */
    const struct lp_state *now = &node->lp_state;
    if (fabsf(now->fee - before->fee) > drift * before->fee && use_rule(w->tuning, RULE_fee_drift))
        return true;
    return now->step_size > 3 * before->step_size && use_rule(w->tuning, RULE_step_growth);
}

static const float MOST_DAMPING = 0.5F; /* half steps are always stable */

/* The steps are longer than theory allows. In a lumpy city they can diverge, and the bound falls.
 */
static void damp_overshoot(const struct worker *w, struct node *node,
                           const struct round_start *before) {
    double gap = (double)worker_gap(w, node, w->relaxation.bound);
    if (gap - (double)worker_gap(w, node, before->fine_bound) > w->tuning->overshoot * gap &&
        use_rule(w->tuning, RULE_damping))
        node->lp_state.damping += (MOST_DAMPING - node->lp_state.damping) / 3;
}

struct creep {
    double gap; /* when it last narrowed much */
    int round;
};

/* A narrow gap should fix most lines. If it does not, very many plans tie. Then the bound creeps up
 * to the optimum, too slowly to show in one round, and splits hardly help. Longer rounds do. */
static bool creeps(const struct worker *w, const struct node *node, struct effort effort, int round,
                   struct creep *last) {
    double gap = (double)(w->cutoff[0] - node->band.bound[0]) / (double)w->cutoff[0];
    if (gap < (1 - effort.rise) * last->gap)
        *last = (struct creep){gap, round};
    return 0 < gap && gap < effort.narrow_gap &&
           2 * w->relaxation.columns > w->problem->line_count &&
           round < last->round + w->tuning->tied_rounds && use_rule(w->tuning, RULE_tied_roots);
}

bool tighten(struct worker *w, struct node *node, struct effort effort) {
    struct relaxation *r = &w->relaxation;
    struct creep creep = {1, 0};
    bool creeping = false;
    for (int round = 1;; round++) {
        struct round_start before = {.fee = node->lp_state.fee,
                                     .step_size = node->lp_state.step_size};
        memcpy(before.fine_bound, node->fine_bound, sizeof before.fine_bound);
        iterate(w, node, (creeping ? 2 : 1) * effort.iterations, effort.bounds_every_k);
        if (effort.bounds_every_k)
            certify_every_k(r, w->job);
        else if (worker_is_live(w, node) && !cancel_poll(&w->cancel))
            round_node_shares(w, node);
        if (!worker_is_live(w, node))
            return false;
        if (!effort.bounds_every_k && use_rule(w->tuning, RULE_fixing))
            certify_lines(r, w->cutoff, node);
        if (round > 1)
            damp_overshoot(w, node, &before);
        creeping = creeps(w, node, effort, round, &creep);
        if (cancel_poll(&w->cancel) || round >= effort.most_rounds ||
            w->job->report.work > (int64_t)w->tuning->longest_job ||
            is_close_enough(w, node, effort.enough_gap) ||
            !(creeping || is_unsettled(w, node, &before,
                                       round > 1 ? effort.rise : effort.first_rise, effort.drift)))
            return true;
        if (!effort.bounds_every_k && !tighten_load(w, node)) /* a interval fixes nothing */
            return false;
    }
}
