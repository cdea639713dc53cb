/* A root is the linear programme of a whole problem at one K, with no line fixed. Because nothing
 * is fixed, its prices bound every K. The curve phase solves a root roughly, both for the city
 * itself and for a coarse grid.
 *
 * The caller calls root_begin, sets the prices, and then calls either root_run_quick_round, or
 * root_evaluate followed by root_run_round as often as that pays. A "round" runs some iterations in
 * floating point (lp/pdhg.h), and then certifies their prices: it computes the bound that they
 * give, in integers. */
#ifndef BOUND_CURVE_ROOT_H
#define BOUND_CURVE_ROOT_H

#include "bound/lp/solver.h"
#include "bound/lp/start.h"

/* Prices that leave a gap above this have failed, since the linear programme's own gap is far
 * smaller. */
static const double POOR_GAP = 0.5;

struct root {
    bool iterates; /* If false, the root can certify prices but run no round. */
    struct lp_solver lp;
    struct node node;
    int64_t cutoff; /* the cost of the best plan at K */
    int rounds;     /* run since root_begin */

    /* The iteration, the certifier and these buffers for warm starts never need their working
     * arrays at the same time, so all three use one block. Between calls, the root's owner may use
     * the block too. */
    struct iterate buffers[2];
    void *block;
    size_t block_size;
};

/* Allocates the root's arrays in the arena. If the caller has set a `block` that is large enough,
 * the root uses that block. Without `iterates`, the iteration's large arrays are left out. */
void root_init(struct root *root, const struct problem *problem, bool iterates,
               struct cancellation *cancel, struct arena *arena);

/* Resets the root for k, whose best plan costs `cutoff`. The caller then sets the prices of
 * root->node, with the functions in lp/start.h. */
void root_begin(struct root *root, int k, int64_t cutoff);

/* Runs one cheap round from the node's prices and a guess at their fee, and adds its work to the
 * report. The round saves time by not certifying the starting prices, and by considering only a few
 * lines for each area. */
void root_run_quick_round(struct root *root, double fee, struct report *report);

/* Certifies the node's prices, which sets the node's bound. Returns whether a round could raise
 * that bound. */
bool root_evaluate(struct root *root);

/* Runs one round, and adds its work to the report. Returns whether another round is worthwhile.
 * That normally needs this round to have moved the bound by at least `rise` times the gap that is
 * left. It is false once K is proved, the run stops, or the job reaches its limit of rounds or
 * work. */
bool root_run_round(struct root *root, int iterations, double rise, struct report *report);

/* Returns 1 - bound / cutoff, for the bound of the prices that were last certified. */
double root_gap(const struct root *root);

#endif
