/* This is the floating-point state that a node keeps for the iteration that solves its linear
 * programme (lp/pdhg.h). The state only guides the search, and no proof reads it.
 * proof/relaxation.h defines price, gain and fee. */
#ifndef BOUND_MODEL_LP_STATE_H
#define BOUND_MODEL_LP_STATE_H

#include "core/city.h"

struct lp_state {
    /* A line's share is its variable in the linear programme, from 0 (not built) to 1 (built). */
    float *share;
    /* For each line, this is gain / fee, reduced if the line must also outbid a rival that has a
     * share. It ranks the lines that might join the iteration. */
    float *relative_gain;

    /* For each area and axis, this is the sum of share * max(0, price - cost) over the axis's
     * lines. It estimates how far the bound would rise if the area were banned from that axis. */
    float (*saving)[AXES];

    /* The fee is what one more line would save: the Lagrange multiplier of the limit of K lines. */
    float fee;
    float step_size; /* a price's step, as a fraction of the price; shares step inversely */
    float damping;   /* both steps are multiplied by 1 - damping, which grows when they overshoot */
    /* `has_shares` says that the shares come from an iteration. `is_refining` says that the step
     * size is scaled for iterative refinement (lp/refinement.h). */
    bool has_shares, is_refining;
    /* This says that so many lines have shares that the areas' lists of near lines are filling
     * up. */
    bool is_crowded;
};

#endif
