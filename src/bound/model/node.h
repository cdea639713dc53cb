/* A node of the tree: which lines are open or closed, and which directions each area may walk.
 *
 * The tree holds only plans in which every line has an owner: an area on it that it serves. Some
 * optimal plan is like that, since a line can move to a weighted median of the areas it serves. */
#ifndef BOUND_MODEL_NODE_H
#define BOUND_MODEL_NODE_H

#include "bound/model/problem.h"
#include "bound/model/steering.h"
#include "store/bytes.h"

enum line_state { LINE_FREE, LINE_OPEN, LINE_CLOSED };

struct node {
    int64_t bound;       /* on every plan below this node that beats the best known */
    int64_t fine_bound;  /* in fixed point, where rises of less than a whole cost show */
    uint8_t *line_state; /* for each line */
    uint8_t *banned;     /* for each area: bit `axis` is set if such lines may not serve it */
    int64_t *price;      /* for each area, in fixed point */

    struct steering steering;

    bool keeps_evidence;
    struct bytes evidence; /* the records of a proof, since the node was reset or copied */
};

/* A subject is an area, or area_count plus a line. For an area, the side is the axis banned. For a
 * line, side 0 opens it and side 1 closes it. */
typedef int32_t decision;

static inline decision decision_on(int subject, int side) {
    return 2 * subject + side;
}

void node_init(struct node *node, const struct problem *problem, struct arena *arena);
/* Copies all but the stakes and the evidence. */
void node_copy(struct node *to, const struct node *from, const struct problem *problem);

/* Makes it the root, with no prices yet. */
void node_reset(struct node *node, const struct problem *problem);

#endif
