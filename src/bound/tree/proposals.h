/* The splits that a node's shares suggest, each with a guess at what it would gain. */
#ifndef BOUND_TREE_PROPOSALS_H
#define BOUND_TREE_PROPOSALS_H

#include "bound/model/pseudo_costs.h"
#include "bound/proof/relaxation.h"

struct proposal {
    struct split split;
    enum proposal_kind kind;
    int key;           /* the area or line by which its like are remembered */
    float estimate[2]; /* the gain that each side takes away from the linear programme */
    float score;
};

/* A line that is open or has a share. */
struct support {
    int line;
    float share;
    int64_t position;
};

struct proposals {
    struct proposal *list;
    int count, room;

    /* Working space. */
    double (*moments)[2];
    struct support *supports; /* by position, with a sentinel at each end of each axis */
};

void proposals_init(struct proposals *p, const struct problem *problem, struct arena *arena);

/* Sets the node's savings, from the relaxation just evaluated for it. */
void proposals_measure(struct proposals *p, const struct relaxation *r, struct node *node);

/* Starts the list, with all but windows. `gap` says how far each K is from being cut, and is 0 if
 * it has been. The list is empty only if no line is free. */
void proposals_list(struct proposals *p, const struct problem *problem, const struct node *node,
                    const float *gap);

static inline void proposals_add(struct proposals *p, struct proposal proposal) {
    if (p->count < p->room)
        p->list[p->count++] = proposal;
}

#endif
