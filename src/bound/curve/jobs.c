/* This file has the steps of a bounding job and of a planning job. See jobs.h. A bounding job
 * solves the linear programme of root.h roughly, in "rounds": a round is some iterations in
 * floating point, followed by an exact bound from the prices that they reach. bound/bound.h defines
 * price, share and fee. */
#include "bound/curve/jobs.h"

#include "bound/curve/coarse.h"
#include "bound/heuristics/rounding.h"
#include "bound/proof/certify.h"

#include <math.h>

/* Shortens the steps if k is so small that the shares are spread thinly over many close lines. Full
 * steps then diverge in an uneven city, and a job has too few rounds to find that out. */
static void damp_steps(struct root *root, const struct problem *problem, int k) {
    static const float SPREAD_DAMPING = 0.3F;
    if (shares_spread(problem, k))
        root->node.lp_state.damping = SPREAD_DAMPING;
}

/* Runs rounds on the whole city. They stop once the gap at the job's K is below curve_remainder
 * times what it was, or a round moves the bound too little. Later jobs run longer rounds, since a
 * short round can end before the bound moves. A job that starts from another job's shares normally
 * runs one round, which does nearly all that more rounds would. */
static void iterate_on_city(struct root *root, struct job *job) {
    enum { LONGEST_ROUND = 9 }; /* This is in multiples of curve_iterations. */
    const struct tuning *t = root->lp.relaxation.problem->tuning;
    int iterations = (int)(fminf(job->length, LONGEST_ROUND) * (float)t->curve_iterations);
    double enough =
        fmax(t->curve_remainder * minima_gap(&job->minima, job->k), job->minima.accepted_gap / 2);
    double rise = root->node.lp_state.has_shares ? INFINITY : 0;
    for (bool goes_on = true; goes_on;) {
        goes_on = root_run_round(root, iterations, rise, &job->report) && root_gap(root) > enough;
        certify_every_k(&root->lp.relaxation, job);
        rise = t->curve_rise;
    }
}

/* Finds the job's prices, and reports the bounds that they give for every K. The prices start from
 * those of nearby K, or else from a guess.
 *
 * The first jobs in a very large city are quick, and run only one short round. That is too short to
 * undo the shares of another K, so a quick job starts with no shares. Its prices start halfway
 * between those of nearby K and the guess. The prices of nearby K alone would be a poor start: they
 * were tuned until many lines had the same gain, so the first steps could not tell which lines to
 * build. Under the guess, the lines with most weight nearby have the largest gains. */
static void find_prices(struct curve_worker *w, struct job *job) {
    const struct tuning *t = w->problem->tuning;
    struct root *root = &w->root;
    struct relaxation *r = &root->lp.relaxation;
    bool is_warm = start_from_job(r, &root->node, job, !job->is_quick, root->buffers);
    double fee = 0;
    if (!is_warm || job->is_quick) {
        fee = plan_guess_fee(&w->planner);
        start_from_guess(r, &root->node, fee, is_warm ? 0.5 : 1);
    }
    if (job->grid_side && use_rule(t, RULE_grids))
        coarse_prices(root, job, &w->scratch);
    if (cancel_poll(&w->cancel))
        return;
    damp_steps(root, w->problem, job->k);
    if (job->is_quick) {
        root_run_quick_round(root, fee, &job->report);
    } else if (root_evaluate(root) && !cancel_poll(&w->cancel)) {
        /* A job with a grid goes on to the whole city only if the grid has left a poor gap. That
         * happens when the grid is too coarse for the city's shape. */
        if (!job->grid_side || (root->iterates && root_gap(root) > POOR_GAP))
            iterate_on_city(root, job);
    }
    certify_every_k(r, job);
}

/* Rounds the node's shares to a plan, refits its lines, and adapts a promising result to the K
 * nearby.
 *
 * Where many areas lie on each line, the shares are the mean of two plans that favour opposite
 * axes, as in the linear programme of a vertex cover. So the threshold for building a line is below
 * 1/2 on one axis and above 1/2 on the other, and successive jobs swap the axes. */
static void round_shares(struct planner *planner, const struct node *node, const struct job *job) {
    const struct problem *problem = planner->editor.problem;
    float lean = problem->tuning->leaning * ((job->seed + (uint64_t)job->k) % AXES ? -1.0F : 1);
    if (!rounding_is_promising(problem, node, (float)job->k))
        return;
    round_above(&planner->editor, node, (float[]){0.5F - lean, 0.5F + lean}, planner->minima);
    plan_at_fee(planner, node->lp_state.fee);
    if (plan_is_promising(planner))
        plan_greedily(planner);
}

void curve_bound(struct curve_worker *w, struct job *job) {
    static const double USELESS_GAP = 0.9;
    struct root *root = &w->root;
    struct relaxation *r = &root->lp.relaxation;
    root_begin(root, job->k, cutoff_of(w->problem, &job->minima, job->k));
    find_prices(w, job);
    if (cancel_is_set(&w->cancel) && !job->report.iterations)
        return;
    /* Useless prices are not saved, since they would only spoil the jobs that started from them. */
    if (root_gap(root) < USELESS_GAP) {
        job->report.root = start_save(r, &root->node, start_precision(w->problem), root->buffers);
        job->report.out_of_memory |= !job->report.root;
    }
    if (!cancel_is_set(&w->cancel) && root->node.band.bound[0] < root->cutoff && !job->is_quick)
        round_shares(&w->planner, &root->node, job);
}

/* A plan along one axis is a good start if the K has no fair plan yet, or if each line serves many
 * areas. The search itself is on the grid, or by messages between the axes (editor/messages.h), or
 * by annealing if the messages give nothing promising. */
void curve_plan(struct curve_worker *w, struct job *job) {
    struct planner *planner = &w->planner;
    if (!minima_has_plan_near(&job->minima, job->k) ||
        (!job->earlier_jobs && plan_is_sparse(w->problem, job->k)))
        plan_one_way(planner);
    if (job->grid_side)
        coarse_plan(planner, job, &w->scratch);
    else if (!plan_by_messages(planner, job->budget))
        plan_by_annealing(planner, job->budget);
    plan_greedily(planner);
    plan_nearby(planner);
}
