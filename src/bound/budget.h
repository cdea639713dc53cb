/* This file predicts the most memory that a run of `bound` may take, beyond the city and its
 * results, and decides how many threads fit. The large arrays are counted by the code that
 * allocates them, on an arena that only counts, so the prediction follows any change to that code.
 * The memory that jobs hold briefly, and that the job queue gathers, is estimated in budget.c. */
#ifndef BOUND_BUDGET_H
#define BOUND_BUDGET_H

#include "bound/model/problem.h"
#include "system/memory.h"

struct budget {
    struct footprint problem; /* the problem alone */
    struct footprint fixed;   /* the problem, and all else that is there from the start */
    struct footprint stores;  /* what a long run gathers: warm starts, plans and proof records */
    struct footprint each_thread; /* one thread's curve worker, and the report of its job */
    /* What the tree phase adds if the run gets that far: one tree worker, and the waiting subtrees
     * with the state of each K. */
    struct footprint each_tree, tree_stores;
};

/* Returns the budget of a run that is planned for `workers` threads. Only the counts and the tuning
 * of the problem are read, so the problem need not be built yet. */
struct budget budget_of(struct run *run, const struct problem *problem, int workers);

/* Finds how many of the `workers` threads fit within the limits, and then how many tree workers
 * fit. Stores both numbers, each at least 1, and their memory in the run. Returns false if not even
 * one thread would fit. */
bool budget_fit(const struct budget *budget, int workers, const struct memory_limits *limits,
                struct run *run);

#endif
