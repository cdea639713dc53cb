/* The ways to look for plans for one K, and to lend them to the K near it. */
#ifndef RAILPLAN_BOUND_HEURISTICS_PLANNING_H
#define RAILPLAN_BOUND_HEURISTICS_PLANNING_H

#include "bound/heuristics/greedy.h"
#include "bound/heuristics/medians.h"
#include "bound/model/job.h"

struct planner {
    const struct problem *problem;
    struct editor editor;
    struct greedy greedy;
    struct medians medians;
    struct arena *tables; /* of those two and the messages */

    struct minima *minima; /* which gets the plans */
    int k, fewest, most;
    bool is_rough; /* any plan near k will do, since it is spread to many K */
    uint64_t seed;
};

void planner_init(struct planner *p, const struct problem *problem, railplan_kernel kernel,
                  const struct cancellation *cancel, struct arena *arena);

/* Turns it to a job's K. Its editor then counts the work from 0. The tables need not be zeroed,
 * and carry nothing from one of the functions below to the next. */
void planner_aim(struct planner *p, struct job *job, struct arena *tables);

/* What one more line would save at k. It may leave the editor at the best plan. */
double plan_guess_fee(struct planner *p);

/* These leave the editor at some plan. */
void plan_from_best(struct planner *p);
void plan_one_way(struct planner *p);
void plan_by_polishing(struct planner *p);
void plan_at_fee(struct planner *p, double fee); /* keeps the directions of the editor's plan */
void plan_by_annealing(struct planner *p, int64_t budget);

/* False if the editor's plan is known to be no better than the best of its size. */
bool plan_is_promising(const struct planner *p);

/* Returns whether its plan, of about k lines, is promising. */
bool plan_by_messages(struct planner *p, int64_t budget);

/* Offers plans for the K from `fewest` to `most`, with the directions of the best for k. */
void plan_nearby(struct planner *p);

/* Lends the editor's plan to the K from `fewest` to `most`. */
void plan_greedily(struct planner *p);

#endif
