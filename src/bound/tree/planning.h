/* The steps of jobs that look for plans, and lend them to the K in the job's span. */
#ifndef RAILPLAN_BOUND_TREE_PLANNING_H
#define RAILPLAN_BOUND_TREE_PLANNING_H

#include "bound/tree/worker.h"

/* Tries the best plans whose lines all run one way. */
void plan_one_way(struct worker *w);

/* Rounds the shares of the top node. */
void plan_from_shares(struct worker *w);

/* Tries the directions of the best plans at both ends of the span. */
void plan_from_neighbours(struct worker *w);

/* Local search from the best plan, for the job's budget. */
void plan_by_annealing(struct worker *w);

/* Lends the network's plan to the span. */
void plan_spread(struct worker *w);

#endif
