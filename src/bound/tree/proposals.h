/* This file lists the splits (model/split.h) that a node's fractional solution suggests. A line's
 * "share" is its variable in the linear programme, from 0 to 1. Each proposal carries an estimate
 * of how far each side would raise the bound. It proposes splits on an area, on a line and on the
 * node's band of K. windows.h adds splits on ranges of lines, and branching.h ranks them all. */
#ifndef BOUND_TREE_PROPOSALS_H
#define BOUND_TREE_PROPOSALS_H

#include "bound/model/pseudo_costs.h"
#include "bound/proof/relaxation.h"

struct proposal {
    struct split split;
    int key;           /* the area or line under which the pseudo-costs remember this split */
    float estimate[2]; /* for each side: a guess at the rise in the bound, in units of cost */
    float score;       /* set by branching_rank */
};

/* A line that is open or has a share, for windows.c. */
struct support {
    int line;
    float share;
    int64_t position;
};

struct proposals {
    struct proposal *list;
    int count, room;

    /* Working space. */
    double (*moments)[2];     /* running sums of share, and of share * position */
    struct support *supports; /* by position, with a sentinel at each end of each axis */
};

/* Allocates the list and the working space in the arena. */
void proposals_init(struct proposals *p, const struct problem *problem, struct arena *arena);

/* Sets node->lp_state.saving, on which the estimates for areas rest. The relaxation must just have
 * been evaluated for this node. */
void proposals_measure(struct proposals *p, const struct relaxation *r, struct node *node);

/* Replaces the list by the node's splits on areas, lines and its band. gap[i] says how far the
 * bound of the band's K number i must rise for that K to be cut, and is 0 if it is cut already. The
 * list is never empty while some line is free. */
void proposals_list(struct proposals *p, const struct problem *problem, const struct node *node,
                    const float *gap);

/* Appends the proposal, or drops it if the list is full. */
static inline void proposals_add(struct proposals *p, struct proposal proposal) {
    if (p->count < p->room)
        p->list[p->count++] = proposal;
}

#endif
