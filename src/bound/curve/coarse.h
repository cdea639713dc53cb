/* Searches a coarse grid in place of the city, and brings back what it finds. The grid is a problem
 * of its own, so nothing that is proved about it can pass for a bound on the city. */
#ifndef BOUND_CURVE_COARSE_H
#define BOUND_CURVE_COARSE_H

#include "bound/curve/root.h"
#include "bound/heuristics/planning.h"

/* Both functions take the grid's size from the job, and add their work to the job's report. They
 * allocate from `scratch`, which shows any lack of memory. */

/* Improves the prices of the city's root, and gives it shares. They are still to be certified. */
void coarse_prices(struct root *whole, struct job *job, struct arena *scratch);

/* Anneals the best plan on the grid, and leaves the city's editor at the result. */
void coarse_plan(struct planner *whole, struct job *job, struct arena *scratch);

#endif
