/* Iterative refinement.
 *
 * Floats cannot close a gap of one unit in a cost of 10^15, and ties leave just such gaps. So near
 * the end the iteration works on what is left over: each price above a floor, and each gain above
 * what the floors give. Those are small enough for floats to hold, however large the costs. */
#ifndef BOUND_LP_REFINEMENT_H
#define BOUND_LP_REFINEMENT_H

#include "bound/lp/workspace.h"

/* Rewrites a loaded workspace relative to floors below the prices, each by its row's scale, which
 * is at most `radius`. Spoils the evaluation. */
void refinement_begin(struct pdhg *a, struct relaxation *r, int64_t radius);

#endif
