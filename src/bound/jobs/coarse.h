/* The steps of a interval's jobs that work on a grid, and bring back what they find. */
#ifndef BOUND_JOBS_COARSE_H
#define BOUND_JOBS_COARSE_H

#include "bound/tree/worker.h"

/* Improves the top node's prices, and gives it shares. They are still to be certified. */
void coarse_prices(struct worker *w);

/* Leaves the worker's editor at a plan that was annealed on the grid, or else at the best. */
void coarse_plan(struct worker *w);

#endif
