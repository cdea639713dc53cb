/* Works on the linear programme of one node, for both the curve phase and the trees. In a round,
 * the iteration of pdhg.h proposes prices in floating point, and proof/certify.h turns those prices
 * into bounds in integers. pdhg.h defines price, share, gain and fee. */
#ifndef BOUND_LP_SOLVER_H
#define BOUND_LP_SOLVER_H

#include "bound/lp/pdhg.h"
#include "bound/model/job.h"

/* The owner of a solver calls relaxation_init and pdhg_init, and so chooses which arrays share
 * memory. */
struct lp_solver {
    struct relaxation relaxation;
    struct pdhg pdhg;
};

/* Certifies the prices with which relaxation_load loaded the node, without iterating. The node gets
 * its bounds, its fee and the relative gain of each free line. */
void lp_evaluate(struct lp_solver *lp, struct node *node);

/* Runs one round on the loaded node, which gets the new prices, shares and bounds. Adds the work
 * and the iterations to the report. If the run stops, the round ends after fewer iterations. */
void lp_run_round(struct lp_solver *lp, struct node *node, struct round round,
                  struct report *report);

/* Shortens the node's steps if a round has clearly widened its gap, from `gap_before` to `gap`. The
 * steps are longer than theory allows, and can diverge in a very uneven city. */
void lp_damp_overshoot(const struct tuning *tuning, struct node *node, double gap_before,
                       double gap);

#endif
