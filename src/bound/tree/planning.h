/* The steps of jobs that look for plans, and lend them to the K in the job's span. */
#ifndef RAILPLAN_BOUND_TREE_PLANNING_H
#define RAILPLAN_BOUND_TREE_PLANNING_H

#include "bound/tree/worker.h"

/* These leave the worker's network at some plan. */
void plan_from_best(struct worker *w);
void plan_one_way(struct worker *w);
void plan_by_polishing(struct worker *w);
void plan_by_annealing(struct worker *w);
void plan_by_turning(struct worker *w);

/* These lend the network's plan to the span. */
void plan_by_morphing(struct worker *w);
void plan_greedily(struct worker *w);

/* Rounds the shares of the top node, and lends that plan. */
void plan_from_shares(struct worker *w);

#endif
