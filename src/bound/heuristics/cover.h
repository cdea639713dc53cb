/* Finds the fewest lines that pass through every area. Their number is the K at which the cost
 * reaches 0. The method also gives a matching: equally many areas of which no two share a line.
 * proof/matching.h turns the matching into lower bounds. */
#ifndef BOUND_HEURISTICS_COVER_H
#define BOUND_HEURISTICS_COVER_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

struct cover {
    const struct problem *problem;
    int *lines, *matched, count; /* The result: area matched[i] lies on lines[i], for i < count. */

    /* These arrays are indexed by line. `mate` is the line's area in the matching. For a horizontal
     * line, `arrival` is the area by which the search reached the line. For a vertical line,
     * `origin` is the unmatched line from which the search reached the line. */
    int *mate;
    int *arrival;
    int *origin;

    int *queue; /* the vertical lines of the breadth-first search */
};

/* Allocates the arrays from the arena. */
void cover_init(struct cover *cover, const struct problem *problem, struct arena *arena);

/* Fills in `lines`, `matched` and `count`. Returns false if the run stops first. */
bool cover_find(struct cover *cover, struct cancellation *cancel);

#endif
