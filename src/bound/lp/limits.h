/* The limits on numbers of lines, in the iteration: the constraints, and the band of K. */
#ifndef BOUND_LP_LIMITS_H
#define BOUND_LP_LIMITS_H

#include "bound/lp/workspace.h"

/* Marks the best column of each demanded window as `wanted`, so that the core can meet it. */
void limits_widen_core(const struct relaxation *r, const struct node *node, bool *wanted);

/* Lists the constraints that are not yet met, and adds their scales to the loads that `trial`
 * holds. */
void limits_load_constraints(struct pdhg *a, const struct relaxation *r, float step_size,
                             int64_t radius);

/* Fills the last pack of core lines, if more than one K is live. `step` is that of their shares.
 */
void limits_load_dummies(struct pdhg *a, const struct relaxation *r, float step);

#endif
