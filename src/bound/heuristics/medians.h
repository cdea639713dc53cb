/* Finds the best lines once each area has a direction, the axis whose lines must serve it. Each
 * axis is then a one-dimensional k-median problem, which a dynamic programme solves. With many
 * areas to a line, local search is slow to find such plans.
 *
 * A caller sets the directions in `served`, calls medians_list, and then calls medians_find or
 * medians_at_fee any number of times. A member is an area as listed on one of its two lines (see
 * model/problem.h). */
#ifndef BOUND_HEURISTICS_MEDIANS_H
#define BOUND_HEURISTICS_MEDIANS_H

#include "bound/editor/editor.h"

struct medians {
    const struct problem *problem;

    bool *served; /* for each member: whether the member's axis is its area's direction */

    /* A point is the served weight on one line, or on a pool of close lines that are treated as one
     * line. The points of the vertical axis come first, and each axis is in rising order. */
    int points, first_point[AXES];
    /* These are each point's position, and the sums of weight and of weight * position over all
     * earlier points. */
    double *at, *weight_before, *moment_before;
    int *line_at; /* each point's line, or -1 for an existing railroad */

    /* These are the last fee that was tried on these points, and the number of lines that it gave.
     * The next search starts from there. */
    double last_fee;
    int last_count;

    /* This is the working space of the dynamic programme. A line at point p serves the points from
     * served_from[p]. previous_line[e] is the last line in the best solution for the points before
     * e. */
    int *served_from, *previous_line;
    struct hull_edge {
        double slope, intercept;
        int origin;
    } * hulls[2];
    int *solutions[3];
    int *lines; /* the result, in falling order */
};

/* Allocates the arrays from the arena, whose memory need not be zeroed. */
void medians_init(struct medians *table, const struct problem *problem, struct arena *arena);

/* Gives every area the direction `axis`. */
void medians_along(struct medians *table, int axis);

/* Gives each area the direction of its nearest railroad in the editor's plan. */
void medians_following(struct medians *table, const struct editor *editor);

/* Lists the points for the present directions. Neighbouring lines are pooled while their total
 * weight times their extent is at most `pool_limit`, so a limit of 0 pools nothing. */
void medians_list(struct medians *table, double pool_limit);

/* Puts at most k lines in `lines`, and if possible at least k - leeway. A larger leeway saves time.
 * Returns the number of lines, or -1 if the run stopped or the search gave up before any solution
 * had at most k lines. */
int medians_find(struct medians *table, int k, int leeway, struct cancellation *cancel);

/* Puts in `lines` the solution that minimises cost + fee * (number of lines), and returns the
 * number of lines. */
int medians_at_fee(struct medians *table, double fee, struct cancellation *cancel);

#endif
