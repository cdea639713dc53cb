/* Once each area has a direction, each axis is a one-dimensional k-median problem, which a dynamic
 * programme solves. With many areas for each line, local search is slow to find such plans. */
#ifndef RAILPLAN_BOUND_HEURISTICS_MEDIANS_H
#define RAILPLAN_BOUND_HEURISTICS_MEDIANS_H

#include "bound/editor/editor.h"

struct medians {
    const struct problem *problem;

    bool *served; /* for each member: whether its area walks along that axis */

    /* Points: the weight on a line, or on a few close ones. The vertical axis comes first. */
    int points, first_point[AXES + 1];
    double *at, *weight_before, *moment_before;
    int *line_at;

    /* The last fee that was tried on these points, and its lines. The next search starts from
     * there. */
    double last_fee;
    int last_count;

    int *served_from, *previous_line;
    struct hull_edge {
        double slope, intercept;
        int origin;
    } * hulls[2];
    int *solutions[3];
    int *lines; /* the answer */
};

void medians_init(struct medians *table, const struct problem *problem, struct arena *arena);

/* These give every area one axis, or that of its nearest railroad in a plan. */
void medians_along(struct medians *table, int axis);
void medians_following(struct medians *table, const struct editor *editor);

/* Lists the points for the directions. Lines are pooled while their weight times their extent is
 * below `pool_limit`. */
void medians_list(struct medians *table, double pool_limit);

/* Finds at most k lines on the listed points, and at most `leeway` fewer if it can. Returns how
 * many, or -1 if it found none before a stop. */
int medians_find(struct medians *table, int k, int leeway, struct cancellation *cancel);

/* The same for any number of lines, each of which costs the fee. */
int medians_at_fee(struct medians *table, double fee, struct cancellation *cancel);

#endif
