/* Applies iterative refinement to the iteration of pdhg.h.
 *
 * Floats cannot close a gap of one unit in a cost of 10^15, and tied plans leave just such gaps. So
 * near the end each price is split into an integer floor and a small excess. The gains at the
 * floors are computed exactly, and the iteration works only on what is left:
 *
 *     price' = price - floor,    cost' = max(0, cost - floor),    fee' = fee - fee_floor.
 *
 * These values are small enough for floats to hold, however large the costs are. workspace.h
 * defines row, rank, block and scale. Rivals are two lines of which a plan needs at most one. */
#ifndef BOUND_LP_REFINEMENT_H
#define BOUND_LP_REFINEMENT_H

#include "bound/lp/workspace.h"

/* Rewrites a loaded workspace relative to the floors. Each floor lies below its price by the row's
 * scale, which is at most `radius`, an amount of cost in fixed point. The relaxation is left with
 * the floors for its prices, and with the gains and bounds of those floors. */
void refinement_begin(struct pdhg *a, struct relaxation *r, int64_t radius);

#endif
