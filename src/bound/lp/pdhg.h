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

void pdhg_init(struct pdhg *a, const struct problem *problem, struct arena *arena);

/* Starts from the relaxation's prices and the node's shares and step size. With a `radius` other
 * than 0, in fixed point, prices stay about that close to where they start. */
void pdhg_load(struct pdhg *a, const struct bound_kernel *kernel, struct relaxation *r,
               struct node *node, int64_t radius, bool at_interval);

/* Copies the mean prices to the relaxation, and the mean shares to the node, whose step size
 * adapts so that shares would move `travel` times as far as prices. */
void pdhg_store(const struct pdhg *a, struct relaxation *r, struct node *node, float travel);

/* For tests: turns what the iteration proposes into garbage. */
void pdhg_spoil(struct pdhg *a, uint64_t seed);

#endif
