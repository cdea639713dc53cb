/* A node of the search tree stands for a set of plans. It records which lines are open (built) or
 * closed (not built), which axes may not serve each area, and which windows must have a line. It
 * also keeps the prices that bound those plans (proof/relaxation.h).
 *
 * The tree holds only plans in which every line has an owner: an area that lies on the line and is
 * served by it. Some optimal plan is like that, since a line can move to a weighted median of the
 * areas that it serves. */
#ifndef BOUND_MODEL_NODE_H
#define BOUND_MODEL_NODE_H

#include "bound/model/band.h"
#include "bound/model/lp_state.h"
#include "bound/model/split.h"
#include "core/bytes.h"

/* A free line is not yet decided. */
enum line_state { LINE_FREE, LINE_OPEN, LINE_CLOSED };

enum { MAX_CONSTRAINTS = 64 };

/* A cover constraint says that at least one line is built in these windows. A window is a range of
 * lines on one axis, and may be empty. */
struct constraint {
    struct range window[AXES];
    int64_t price; /* the constraint's Lagrange multiplier, in fixed point */
};

struct node {
    struct band band;             /* the node's K, and the best whole bound found for each */
    int64_t fine_bound[MAX_BAND]; /* the last prices' bounds, in fixed point to show small rises */
    uint8_t *line_state;          /* an enum line_state for each line */
    uint8_t *banned; /* for each area: bit `axis` is set if that axis's lines may not serve it */
    int64_t *price;  /* for each area, in fixed point */
    int constraint_count;
    struct constraint constraints[MAX_CONSTRAINTS];

    struct lp_state lp_state;

    /* Evidence is the records for the proof file. The node gathers those since it was last reset or
     * copied, and better prices may replace a last record of prices. */
    bool keeps_evidence;
    struct bytes evidence;
    size_t last_prices; /* the size of that last record in bytes, or 0 if it must stay */
    unsigned last_best; /* bit i is set if band.bound[i] rests on that record */
};

/* Allocates the node's arrays from the arena. The caller checks arena->failed. */
void node_init(struct node *node, const struct problem *problem, struct arena *arena);

/* Copies `from` to an allocated node, except for lp_state.saving. The copy starts with no
 * evidence. */
void node_copy(struct node *to, const struct node *from, const struct problem *problem);

/* Makes the node the root of the band's tree, with nothing decided and no shares. The caller must
 * then set the prices. */
void node_reset(struct node *node, const struct problem *problem, const struct band *band);

#endif
