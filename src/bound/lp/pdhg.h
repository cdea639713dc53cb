/* Proposes prices, in floating point, by the primal-dual hybrid gradient method (PDHG) on the
 * node's linear programme.
 *
 * Each line has a share between 0 and 1, and the shares sum to the slots. Shares move towards the
 * lines with the best gains. An area's price rises while the shares that undercut it sum to less
 * than one line, and falls while they sum to more. Only a core of likely lines takes part. */
#ifndef BOUND_LP_PDHG_H
#define BOUND_LP_PDHG_H

#include "bound/lp/kernel.h"

/* Whether so many areas walk to each of k lines that a share spreads over close neighbours. */
static inline bool shares_spread(const struct problem *problem, int k) {
    return problem->tuning->spread_plan * (float)k < (float)problem->area_count;
}

/* The settings of one round. */
struct round {
    int iterations;
    int64_t
        radius; /* Unless 0, prices stay about this close to where they start, in fixed point. */
    float newcomers;    /* Lines without a share that join the core, for each line to be placed. */
    float widest_strip; /* Unless 0, the most weight times width between two core lines, in fees. */
    float travel;       /* How far shares should move, as a multiple of how far prices move. */
    int ranks; /* The most lines that a row lists, or 0 for all that the table has room for. */
};

/* Allocates the arrays, which need not be zeroed. Each row may list at least `least_ranks` lines.
 */
void pdhg_init(struct pdhg *a, const struct problem *problem, int least_ranks, struct arena *arena);

/* Starts from the relaxation's prices, and from the node's shares and step size. */
void pdhg_load(struct pdhg *a, const struct bound_kernel *kernel, struct relaxation *r,
               struct node *node, struct round round);

/* Copies the mean prices to the relaxation, and the mean shares to the node, whose step size
 * adapts so that shares would move `travel` times as far as prices. */
void pdhg_store(const struct pdhg *a, struct relaxation *r, struct node *node, float travel);

/* For tests: turns what the iteration proposes into garbage. */
void pdhg_spoil(struct pdhg *a, uint64_t seed);

#endif
