/* Ranks the ways to split a node by pseudo-costs: what each split has raised the bound before. */
#ifndef BOUND_TREE_BRANCHING_H
#define BOUND_TREE_BRANCHING_H

#include "bound/proof/relaxation.h"

struct split {
    int subject;    /* as in a decision */
    float stake[2]; /* the gain that each side takes away from the linear programme */
    float score;
};

struct branching {
    struct history {
        float total, count; /* of rise / stake, with older ones fading */
    } (*by_subject)[2], of_all[2][2];
    struct split *splits;
    int split_count;
    double (*moments)[2]; /* working space */
};

void branching_init(struct branching *b, const struct problem *problem, struct arena *arena);

/* Sets the node's stakes, from the relaxation just evaluated for it. */
void branching_measure(struct branching *b, const struct relaxation *r, struct node *node);

/* Lists the node's splits. `gap` is how far its bound is from the cutoff. */
void branching_list(struct branching *b, const struct problem *problem, const struct node *node,
                    double gap);

/* Takes the most promising split off the list. Its subject is -1 when none
 * is left. */
struct split branching_next(struct branching *b);

/* How good a split is whose sides raise the bound so much. */
float branching_score(const struct problem *problem, const struct split *split,
                      const double rise[2], double gap);

void branching_learn(struct branching *b, const struct problem *problem, const struct split *split,
                     const double rise[2], double gap);

#endif
