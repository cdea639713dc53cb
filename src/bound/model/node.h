/* A node of the tree: which lines are open or closed, which directions each area may walk, and
 * which windows must have a line.
 *
 * The tree holds only plans in which every line has an owner: an area on it that it serves. Some
 * optimal plan is like that, since a line can move to a weighted median of the areas it serves. */
#ifndef BOUND_MODEL_NODE_H
#define BOUND_MODEL_NODE_H

#include "bound/model/band.h"
#include "bound/model/lp_state.h"
#include "bound/model/split.h"
#include "core/bytes.h"

enum line_state { LINE_FREE, LINE_OPEN, LINE_CLOSED };

enum { MAX_CONSTRAINTS = 64 };

/* Some line of these windows is built. */
struct constraint {
    struct range window[AXES];
    int64_t price; /* its Lagrange multiplier, in fixed point */
};

struct node {
    struct band band;
    int64_t fine_bound[MAX_BAND]; /* from its prices, in fixed point, where small rises show */
    uint8_t *line_state;          /* for each line */
    uint8_t *banned; /* for each area: bit `axis` is set if such lines may not serve it */
    int64_t *price;  /* for each area, in fixed point */
    int constraint_count;
    struct constraint constraints[MAX_CONSTRAINTS];

    struct lp_state lp_state;

    bool keeps_evidence;
    struct bytes evidence; /* the records of a proof, since the node was reset or copied */
    size_t last_prices;    /* the size of the last record, if better prices may replace it */
    unsigned last_best;    /* a bit for each K whose bound rests on that record */
};

void node_init(struct node *node, const struct problem *problem, struct arena *arena);
/* Copies all but the savings and the evidence. */
void node_copy(struct node *to, const struct node *from, const struct problem *problem);

/* Makes it the root of the band, with no prices yet. */
void node_reset(struct node *node, const struct problem *problem, const struct band *band);

#endif
