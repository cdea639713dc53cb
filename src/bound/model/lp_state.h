/* What a node carries in floating point. It steers the search, and no proof reads it. */
#ifndef BOUND_MODEL_LP_STATE_H
#define BOUND_MODEL_LP_STATE_H

#include "core/city.h"

struct lp_state {
    float *share;         /* for each line: about how much of it the linear programme builds */
    float *relative_gain; /* for each line: its gain, as a fraction of what it must outbid */

    /* For each area: what the shares along each axis save it, which a ban would take away. */
    float (*saving)[AXES];

    /* What one more line would save: the Lagrange multiplier of the limit of K lines. */
    float fee;
    float step_size; /* of a price, as a fraction of the price; shares step inversely */
    float damping;   /* the part by which both steps are cut, since they overshot */
    bool has_shares, is_refining;
    bool is_crowded; /* with these shares, rows list nearly as many lines as they may */
};

#endif
