/* The linear programme of a whole city at one K, with no line fixed. Its prices bound every K. The
 * curve phase solves it roughly, both for the city itself and for a coarse grid. */
#ifndef BOUND_CURVE_ROOT_H
#define BOUND_CURVE_ROOT_H

#include "bound/lp/solver.h"
#include "bound/lp/start.h"

/* Prices that leave more than this gap have failed, since the programme's own is far smaller. */
static const double POOR_GAP = 0.5;

struct root {
    bool iterates;
    struct lp_solver lp;
    struct node node;
    int64_t cutoff; /* The cost of the best plan at K. */
    int rounds;     /* Since root_begin. */

    /* The iteration, the certifier and these buffers never need their working arrays at the same
     * time, so all three use one block. Between calls, the owner may use that block too. */
    struct iterate buffers[2];
    void *block;
    size_t block_size;
};

/* Allocates from the arena, but keeps any block that the caller has set, if that is large enough.
 * Unless it `iterates`, the root can certify prices but run no round. */
void root_init(struct root *root, const struct problem *problem, bool iterates,
               struct cancellation *cancel, struct arena *arena);

/* Turns the root to a new K. The caller then sets its prices, with the functions in lp/start.h. */
void root_begin(struct root *root, int k, int64_t cutoff);

/* Loads those prices, with a guess at their fee, and runs one lean round. It does not certify the
 * prices first, and each row lists only a few lines. Adds its work to the report. */
void root_run_quick_round(struct root *root, double fee, struct report *report);

/* Loads those prices and certifies them. Returns whether a round could raise the bound. */
bool root_evaluate(struct root *root);

/* Runs one round, and adds its work to the report. Returns whether the round earns another, by
 * moving the bound `rise` times as far as the gap that is left. */
bool root_run_round(struct root *root, int iterations, double rise, struct report *report);

/* The distance from the bound of the last prices to the cutoff, as a part of the cutoff. */
double root_gap(const struct root *root);

#endif
