/* Combines the heuristics into the steps from which jobs are made. A step looks for a plan of about
 * k lines, or spreads a plan to the K near k. Plans are offered to the minima, which keep the best
 * known plan of each K.
 *
 * An area's direction is the axis whose lines serve it. To fit lines is to find the best lines for
 * given directions, as medians.h does. A fee is a cost for each line, which takes the place of a
 * limit on their number. */
#ifndef BOUND_HEURISTICS_PLANNING_H
#define BOUND_HEURISTICS_PLANNING_H

#include "bound/heuristics/greedy.h"
#include "bound/heuristics/medians.h"

struct planner {
    const struct problem *problem;
    struct editor editor;
    struct greedy greedy;
    struct medians medians;
    struct arena *tables; /* holds the arrays of `greedy`, `medians` and the messages */

    struct minima *minima; /* receives the plans */
    int k, fewest, most;   /* the K to plan for, and the range of K to spread plans to */
    /* Unless this is 0, fits are faster and rough: close lines are merged into pools, about this
     * many pools for each line of the plan. */
    int pools_per_line;
    uint64_t seed;
};

/* Returns whether each of k lines serves so many areas that one area's direction matters little. */
static inline bool plan_is_sparse(const struct problem *problem, int k) {
    return problem->tuning->sparse_plan * (float)k < (float)problem->area_count;
}

/* Sets the planner up for a new k, and resets pools_per_line to 0. The planner's editor must be
 * initialised already. The arrays come from `tables`. Their memory need not be zeroed, and may be
 * put to other use between calls of the functions below. */
void planner_aim(struct planner *p, struct minima *minima, int k, int fewest, int most,
                 uint64_t seed, struct arena *tables);

/* Returns an estimate of what one more line would save at k. May load the best plan for k into the
 * editor. */
double plan_guess_fee(struct planner *p);

/* Loads the best known plan for k into the editor. */
void plan_from_best(struct planner *p);

/* For each axis, fits and offers a plan of about k lines with every area in that direction.
 * Overwrites the editor's plan. */
void plan_one_way(struct planner *p);

/* Repeatedly fits about k lines to the directions of the editor's plan, until a fit saves little.
 * Each fit is loaded into the editor and offered. */
void plan_by_polishing(struct planner *p);

/* Replaces the editor's plan with the lines that best suit its directions at this fee. Does not
 * offer the new plan. */
void plan_at_fee(struct planner *p, double fee);

/* Loads the best plan for k, and anneals it for about `budget` units of work (see anneal.h). */
void plan_by_annealing(struct planner *p, int64_t budget);

/* Returns false if the minima already have a plan as good as the editor's for its number of
 * lines. */
bool plan_is_promising(const struct planner *p);

/* Chooses directions by belief propagation (see editor/messages.h), within about `budget` units of
 * work. Fits about k lines and loads them into the editor, but does not offer the plan. Returns
 * whether there is such a plan and it is promising. */
bool plan_by_messages(struct planner *p, int64_t budget);

/* Offers plans for all the K of the minima, fitted to the directions of the best plan for k.
 * Overwrites the editor's plan. Does nothing unless each line serves many areas. */
void plan_nearby(struct planner *p);

/* Offers plans for all the K of the minima, with every area in the direction `axis`. Overwrites the
 * editor's plan. */
void plan_along_axis(struct planner *p, int axis);

/* Offers the editor's plan, and spreads it to the K from `fewest` to `most` (see greedy.h). */
void plan_greedily(struct planner *p);

#endif
