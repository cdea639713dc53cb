/* The one-dimensional programme: the best lines that all run one way. With many areas for each
 * line, that is close to the best plan of all, and local search is slow to find it. */
#ifndef BOUND_HEURISTICS_PARALLEL_LINES_H
#define BOUND_HEURISTICS_PARALLEL_LINES_H

#include "bound/model/problem.h"
#include "core/run.h"

struct parallel_lines {
    double *at, *weight_before, *moment_before;
    int *line_at, *served_from, *previous_line;
    struct hull_edge {
        double slope, intercept;
        int origin;
    } * hulls[2];
    int *solutions[3];
    int *lines; /* the answer */
};

void parallel_lines_init(struct parallel_lines *table, const struct problem *problem,
                         struct arena *arena);

/* Finds at most k lines along the axis. Returns how many. */
int parallel_lines_find(struct parallel_lines *table, const struct problem *problem, int axis,
                        int k, struct run *run);

#endif
