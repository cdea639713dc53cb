/* The most memory that a run may take, beyond the city and its results. Its arrays are counted by
 * the very code that allocates them. What a job holds for a while, and what the queue gathers, is
 * bounded here. */
#ifndef BOUND_BUDGET_H
#define BOUND_BUDGET_H

#include "bound/model/problem.h"
#include "system/memory.h"

struct budget {
    struct footprint problem;
    struct footprint fixed;  /* with that, and all else that is there from the start */
    struct footprint stores; /* what a long run adds */
    struct footprint each_thread;
    struct footprint each_tree, tree_stores; /* what the tree phase adds, if the run gets to it */
};

/* Of the problem it needs only the counts and the tuning. */
struct budget budget_of(struct run *run, const struct problem *problem, int workers);

/* Notes in the run how many of `workers` fit, and their budget. False if not even one would. */
bool budget_fit(const struct budget *budget, int workers, const struct memory_limits *limits,
                struct run *run);

#endif
