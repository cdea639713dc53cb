/* This file ranks the proposed splits of a node (proposals.h) by pseudo-costs. The "rise" of one
 * side of a split is how far that child's bound is above its parent's. A proposal comes with an
 * estimate of each rise, and the pseudo-costs (model/pseudo_costs.h) record the ratio rise /
 * estimate that such splits gave before. The ranking only affects the size of the tree, never the
 * result. */
#ifndef BOUND_TREE_BRANCHING_H
#define BOUND_TREE_BRANCHING_H

#include "bound/tree/proposals.h"

struct branching {
    const struct problem *problem;
    struct pseudo_costs *pseudo_costs; /* the job's own copy */
    struct bytes *cost_updates;        /* in the job's report, for the run's pseudo-costs */
    struct proposals proposals;

    /* branching_rank sets these for its node. */
    float gap;
    float usual[SPLIT_KINDS][2]; /* the mean rise / estimate, for each kind and side */
    float worth[SPLIT_KINDS];    /* what a rise of 1 counts for in a score, for each kind */
};

/* Allocates the list of proposals in the arena. Each search job must then set `pseudo_costs` and
 * `cost_updates`. */
void branching_init(struct branching *b, const struct problem *problem, struct arena *arena);

/* Scores each listed proposal by its expected rises. `gap` is how far the node's bound must rise
 * for the node to be cut, in units of cost. */
void branching_rank(struct branching *b, const struct node *node, float gap);

/* Moves the proposal with the highest score from the list to *proposal. Returns false if the list
 * is empty. */
bool branching_next(struct branching *b, struct proposal *proposal);

/* Returns the score of a split whose two sides raise the bound by these amounts. Higher is
 * better. */
float branching_score(const struct branching *b, const struct proposal *proposal,
                      const float rise[2]);

/* Returns the proposal's estimate for this side, times the mean rise / estimate of its history. */
float branching_expected_rise(const struct branching *b, const struct proposal *proposal, int side);
/* Records the rise that one side really gave, in the job's pseudo-costs and in its report. */
void branching_learn(struct branching *b, const struct proposal *proposal, int side, float rise);

#endif
