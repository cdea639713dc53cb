/* Ranks the proposed splits by pseudo-costs: what each has raised the bound before. */
#ifndef BOUND_TREE_BRANCHING_H
#define BOUND_TREE_BRANCHING_H

#include "bound/tree/proposals.h"

struct branching {
    const struct tuning *tuning;
    const struct problem *problem;
    struct pseudo_costs *pseudo_costs; /* the job's */
    struct bytes *cost_updates;        /* in its report */
    struct proposals proposals;

    /* Of the node that was last ranked. */
    float gap;
    float usual[PROPOSAL_KINDS][2]; /* rise / estimate */
    float worth[PROPOSAL_KINDS];    /* of a rise of 1, as a part of the gap */
};

void branching_init(struct branching *b, const struct problem *problem, struct arena *arena);

/* Scores the listed proposals. `gap` is how far the node is from being cut. */
void branching_rank(struct branching *b, const struct node *node, float gap);

/* Takes the best split off the list. False when none is left. */
bool branching_next(struct branching *b, struct proposal *proposal);

/* How good a split is whose sides raise the bound so much. */
float branching_score(const struct branching *b, const struct proposal *proposal,
                      const float rise[2]);

float branching_expected_rise(const struct branching *b, const struct proposal *proposal, int side);
void branching_learn(struct branching *b, const struct proposal *proposal, int side, float rise);

#endif
