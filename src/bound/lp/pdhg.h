/* Proposes prices for a node by the primal-dual hybrid gradient method (PDHG), which solves the
 * node's linear programme roughly, in floating point. solver.c then certifies the prices in
 * integers, so an error here can only weaken a bound.
 *
 * Each area i has a price, its Lagrange multiplier. Each line f has a share from 0 to 1, which is
 * how much of the line the programme builds. The shares sum to at most the slots, the number of
 * lines still to be placed, and the fee is the multiplier of that limit. With cost(i, f) for what
 * area i pays on line f, one iteration is in outline
 *
 *     gain(f)   = sum over areas i of max(0, price(i) - cost(i, f))
 *     share(f) += share_step(f) * (gain(f) - fee)
 *     price(i) += price_step(i) * (1 - sum of share(f) where cost(i, f) < price(i))
 *
 * A round is pdhg_load, some calls of the kernel's `iterate`, and pdhg_store. Only the core, a set
 * of likely lines that pdhg_load chooses, takes part. A row is an area that the node has not
 * settled. workspace.h describes the layout of both. */
#ifndef BOUND_LP_PDHG_H
#define BOUND_LP_PDHG_H

#include "bound/lp/kernel.h"

/* Returns whether each of k lines serves so many areas that the programme spreads a line's share
 * over many close neighbours. */
static inline bool shares_spread(const struct problem *problem, int k) {
    return problem->tuning->spread_plan * (float)k < (float)problem->area_count;
}

/* A row must be able to list this many core lines, or its price is capped too low for a proof. */
enum { FULL_RANKS = 32 };

/* The settings of one round. */
struct round {
    int iterations;
    /* Unless this is 0, the round uses refinement.h, and prices stay within a few times this
     * distance of where they start. The distance is in fixed point. */
    int64_t radius;
    /* For each slot, about this many lines without a share join the core. */
    float newcomers;
    /* Unless this is 0, lines join the core until weight * width <= widest_strip * fee for the
     * strip of areas between any two neighbouring core lines. */
    float widest_strip;
    /* A row lists at most this many core lines. With 0, the table's size is the only limit. */
    int ranks;
};

/* Allocates the workspace from the arena, whose memory need not be zeroed. Each row gets room to
 * list at least `least_ranks` lines. */
void pdhg_init(struct pdhg *a, const struct problem *problem, int least_ranks, struct arena *arena);

/* Chooses the core and fills the workspace from the relaxation's prices and the node's lp_state.
 * The call may gather the node's shares on fewer lines, and reset its step size. With a radius,
 * the relaxation's prices and gains are invalid until they are stored and certified again. */
void pdhg_load(struct pdhg *a, const struct bound_kernel *kernel, struct relaxation *r,
               struct node *node, struct round round);

/* Copies the round's mean prices to the relaxation, and its mean shares and last fee to the node.
 * Also adapts the node's step size. */
void pdhg_store(const struct pdhg *a, struct relaxation *r, struct node *node);

/* Replaces the mean prices, the mean shares and the fee with garbage such as NaN. Tests use this
 * function to show that no bound depends on the floats. */
void pdhg_spoil(struct pdhg *a, uint64_t seed);

#endif
