/* This file lets a curve job search a coarse grid (grid.h) in place of the whole city, and carries
 * the prices or the plan that it finds back to the city. The grid is a problem of its own, so
 * nothing that is proved about the grid can pass for a bound on the city. */
#ifndef BOUND_CURVE_COARSE_H
#define BOUND_CURVE_COARSE_H

#include "bound/curve/root.h"
#include "bound/heuristics/planning.h"

/* Both functions take the grid's size from the job, and add their work to the job's report. They
 * allocate from `scratch`, which shows any lack of memory. */

/* Moves the prices of the city's root onto the grid, improves them there, and moves them back with
 * the grid's shares. The caller must still certify the new prices on the city. */
void coarse_prices(struct root *whole, struct job *job, struct arena *scratch);

/* Moves the best plan for the job's K onto the grid, and anneals it there. Then moves the result
 * back and polishes it on the city. The planner's editor is left holding that plan. */
void coarse_plan(struct planner *whole, struct job *job, struct arena *scratch);

#endif
