/* Joins the iteration in pdhg.c to the certifier in proof/certify.c. solver.h describes a round. */
#include "bound/lp/solver.h"

#include "bound/proof/certify.h"
#include "system/cpu.h"

#include <math.h>

/* Damping is the fraction by which the steps are cut. Half steps are always stable. */
static const float MOST_DAMPING = 0.5F;

/* Certifies the relaxation's prices, and gives the node those prices and their bounds. Also sets
 * each free line's relative gain, by which the next round chooses its lines. The relative gain is
 * the line's gain divided by what the line must outbid, which is usually the fee. */
static void adopt_prices(struct relaxation *r, struct node *node) {
    certify_node(r, node);
    float per_fee = 1 / (float)(relaxation_fee(r) + 1);
    for (int column = 0; column < r->columns; column++) {
        /* A line and its rival cannot both be built, so a line must outbid a rival that has a
         * share. Otherwise the line would keep better lines out of the next round. */
        float excess = (float)r->rival_gain[column] * per_fee - 1,
              relative = (float)r->gain[column] * per_fee;
        if (excess > 0)
            relative /= 1 + node->lp_state.share[r->line[r->rival[column]]] * excess;
        node->lp_state.relative_gain[r->line[column]] = relative;
    }
}

void lp_evaluate(struct lp_solver *lp, struct node *node) {
    adopt_prices(&lp->relaxation, node);
    node->lp_state.fee = ldexpf((float)relaxation_fee(&lp->relaxation), -lp->relaxation.shift);
}

void lp_run_round(struct lp_solver *lp, struct node *node, struct round round,
                  struct report *report) {
    struct pdhg *a = &lp->pdhg;
    struct relaxation *r = &lp->relaxation;
    const struct bound_kernel *kernel = KERNEL_FOR(r->cancel->run->kernel, bound);
    pdhg_load(a, kernel, r, node, round);
    int64_t between_polls = 1 + WORK_BETWEEN_POLLS / a->work_per_iteration;
    int done = 0;
    do
        kernel->iterate(a, done++);
    while (done < round.iterations && (done % between_polls || !cancel_poll(r->cancel)));
    report->iterations += (uint64_t)done;
    cancel_point(r->cancel);
    report->work += (done + 8) * a->work_per_iteration + INT64_C(60) * r->rows +
                    INT64_C(25) * r->problem->area_count;
    if (r->cancel->run->probes.garbage_floats)
        pdhg_spoil(a, (uint64_t)report->work);
    pdhg_store(a, r, node);
    if (round.newcomers) /* Only newcomers are chosen by their relative gains. */
        adopt_prices(r, node);
    else
        certify_node(r, node);
}

void lp_damp_overshoot(const struct tuning *tuning, struct node *node, double gap_before,
                       double gap) {
    if (gap - gap_before > tuning->overshoot * gap && use_rule(tuning, RULE_damping))
        node->lp_state.damping += (MOST_DAMPING - node->lp_state.damping) / 3;
}
