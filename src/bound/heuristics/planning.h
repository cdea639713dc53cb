/* The ways to look for plans for one K, and to lend them to the K near it. */
#ifndef RAILPLAN_BOUND_HEURISTICS_PLANNING_H
#define RAILPLAN_BOUND_HEURISTICS_PLANNING_H

#include "bound/heuristics/greedy.h"
#include "bound/heuristics/medians.h"

struct planner {
    const struct problem *problem;
    struct editor editor;
    struct greedy greedy;
    struct medians medians;
    struct arena *tables; /* of those two and the messages */

    struct minima *minima; /* which gets the plans */
    int k, fewest, most;
    int pools_per_line; /* Unless 0, fits are rough: close lines are pooled, this many to a new
                           line. */
    uint64_t seed;
};

/* Whether each of k lines serves so many areas that one area's direction matters little. */
static inline bool plan_is_sparse(const struct problem *problem, int k) {
    return problem->tuning->sparse_plan * (float)k < (float)problem->area_count;
}

/* Turns the planner, whose editor must be set up, to a new k. Its plans go to the minima, and are
 * spread from `fewest` to `most` lines. The tables need not be zeroed, and carry nothing from one
 * of the functions below to the next. */
void planner_aim(struct planner *p, struct minima *minima, int k, int fewest, int most,
                 uint64_t seed, struct arena *tables);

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

/* Offers plans for the same K, with every line on one axis. */
void plan_along_axis(struct planner *p, int axis);

/* Lends the editor's plan to the K from `fewest` to `most`. */
void plan_greedily(struct planner *p);

#endif
