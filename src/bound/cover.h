/* The fewest lines that pass through every area, which is where the cost reaches 0. */
#ifndef BOUND_COVER_H
#define BOUND_COVER_H

#include "bound/problem.h"
#include "core/run.h"

struct cover {
    const struct problem *problem;
    int *lines, count;

    /* For each line. */
    int *mate;    /* its area in the matching */
    int *arrival; /* the area by which the search reached it, if horizontal */
    int *origin;  /* the unmatched line from which the search reached it, if vertical */

    int *queue;
    int64_t *misses;
};

void cover_init(struct cover *cover, const struct problem *problem, struct arena *arena);

/* Lists the lines, and raises the lower bound of every smaller K above 0. False if stopped. */
bool cover_find(struct cover *cover, struct run *run);

#endif
