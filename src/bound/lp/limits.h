/* Adds two kinds of limit on the number of lines to the iteration of pdhg.h. workspace.h defines
 * column, core and pack.
 *
 * A constraint comes from branching, and requires that some line in its windows is built. A
 * window is a range of parallel lines. The iteration gives a constraint a price, which adds to the
 * gain of each line in the windows.
 *
 * A node may also stand for a band of several K, of which those not yet cut off are live. The
 * shares then sum to the slots (the lines still to be placed) of the highest live K, and dummy
 * lines, which serve nobody, take up the slots that a lower K lacks. */
#ifndef BOUND_LP_LIMITS_H
#define BOUND_LP_LIMITS_H

#include "bound/lp/workspace.h"

/* Copies the constraints that no built line meets into the workspace, with their prices and steps.
 * Each line in a window gets the constraint's price added to its bonus, and the constraint's scale
 * added to `trial`, from which pdhg.c sets the line's step. `radius` is as in pdhg.h. */
void limits_load_constraints(struct pdhg *a, const struct relaxation *r, float step_size,
                             int64_t radius);

/* Fills the last pack of core lines with dummies, if more than one K is live. `step` becomes the
 * step of their shares. */
void limits_load_dummies(struct pdhg *a, const struct relaxation *r, float step);

#endif
