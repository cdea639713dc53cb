/* Works on the linear programme of one node, for both phases. A round lets the iteration propose
 * prices in floating point, and then certifies those prices in integers. */
#ifndef BOUND_LP_SOLVER_H
#define BOUND_LP_SOLVER_H

#include "bound/lp/pdhg.h"
#include "bound/model/job.h"

/* The owner calls relaxation_init and pdhg_init, and so chooses which arrays share memory. */
struct lp_solver {
    struct relaxation relaxation;
    struct pdhg pdhg;
};

/* Certifies the prices with which the node was loaded. The node gets its bounds, its fee and the
 * relative gain of each line. */
void lp_evaluate(struct lp_solver *lp, struct node *node);

/* Runs one round on the loaded node, which gets the new prices, shares and bounds. Adds the work
 * and the iterations to the report. A stop cuts the iterations short. */
void lp_run_round(struct lp_solver *lp, struct node *node, struct round round,
                  struct report *report);

/* Shortens the node's steps if a round has widened its gap. The steps are longer than theory
 * allows, and can diverge in a lumpy city. */
void lp_damp_overshoot(const struct tuning *tuning, struct node *node, double gap_before,
                       double gap);

#endif
