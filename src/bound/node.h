/* A node of the tree: which lines are open or closed, and which directions each area may walk.
 *
 * The tree holds only plans in which every line has an owner: an area on it that it serves. Some
 * optimal plan is like that, since a line can move to a weighted median of the areas it serves. */
#ifndef BOUND_NODE_H
#define BOUND_NODE_H

#include "bound/pacing.h"
#include "bound/problem.h"

enum line_state { LINE_FREE, LINE_OPEN, LINE_CLOSED };

struct node {
    int64_t bound;       /* on every plan below this node that beats the best known */
    int64_t fine_bound;  /* in fixed point, where rises of less than a whole cost show */
    uint8_t *line_state; /* for each line */
    uint8_t *banned;     /* for each area: bit `axis` is set if such lines may not serve it */
    int64_t *price;      /* for each area, in fixed point */

    /* The rest only steers the search. */
    float *share;         /* for each line: about how much of it the linear programme builds */
    float *merit;         /* for each line: its gain, as a fraction of the least gain chosen */
    float (*stake)[AXES]; /* for each area: what the shares along each axis save it */
    float fee;            /* what a line is worth */
    struct pacing pacing;
};

/* A subject is an area, or area_count plus a line. For an area, the side is the axis banned. For a
 * line, side 0 opens it and side 1 closes it. */
typedef int32_t decision;

static inline decision decision_on(int subject, int side) {
    return 2 * subject + side;
}

void node_init(struct node *node, const struct problem *problem, struct arena *arena);
/* Copies all but the stakes. */
void node_copy(struct node *to, const struct node *from, const struct problem *problem);

/* Makes it the root, with no prices yet. */
void node_reset(struct node *node, const struct problem *problem);

void node_decide(struct node *node, const struct problem *problem, decision choice);

/* Draws the consequences of ownership. Returns the number of open lines, or -1 if no plan is left.
 */
int node_propagate(struct node *node, const struct problem *problem);

enum { NO_OWNER = -1, MANY_OWNERS = -2 };

/* The only area that may own the line, or one of the two values above. */
static inline int node_sole_owner(const struct node *node, const struct problem *problem,
                                  int line) {
    int owner = NO_OWNER, axis = axis_of(problem, line);
    for (int stop = problem->first_stop[line]; stop < problem->first_stop[line + 1]; stop++) {
        if (node->banned[problem->stop_area[stop]] >> axis & 1)
            continue;
        if (owner != NO_OWNER)
            return MANY_OWNERS;
        owner = problem->stop_area[stop];
    }
    return owner;
}

#endif
