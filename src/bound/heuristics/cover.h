/* The fewest lines that pass through every area, which is where the cost reaches 0. */
#ifndef BOUND_HEURISTICS_COVER_H
#define BOUND_HEURISTICS_COVER_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

struct cover {
    const struct problem *problem;
    int *lines, *matched, count; /* one matched area lies on each line */

    /* For each line. */
    int *mate;    /* its area in the matching */
    int *arrival; /* the area by which the search reached it, if horizontal */
    int *origin;  /* the unmatched line from which the search reached it, if vertical */

    int *queue;
};

void cover_init(struct cover *cover, const struct problem *problem, struct arena *arena);

/* Lists the lines and the matching. False if stopped. */
bool cover_find(struct cover *cover, struct cancellation *cancel);

#endif
