/* The method `enumerate`, which solves a small city by evaluating all 3^N assignments. An
 * assignment lets each area own no line, its vertical line or its horizontal line, so it is a
 * number with N ternary digits. docs/enumerate.md explains the method, and tables.h defines its
 * terms. */
#ifndef ENUMERATE_ENUMERATE_H
#define ENUMERATE_ENUMERATE_H

#include "core/run.h"
#include "enumerate/completed_tasks.h"

/* The callbacks by which several processes, such as MPI ranks, share the tasks of one city. */
struct enumerate_team {
    /* Returns the next turn for the calling worker, in rising order, or the number of tasks once no
     * turn is left. Workers may call it at the same time. */
    uint64_t (*claim)(void *context, struct completed_tasks *completed);
    /* Merges the completed tasks of all the processes. It is called once, after this process's
     * workers have ended. */
    void (*combine)(void *context, struct completed_tasks *completed);
    void *context;
    /* Makes every process use the same digits, which may come from a checkpoint that only one
     * process has read. It may be NULL. */
    void (*agree)(struct digits *digits);
};

/* Returns the most threads that each save more time on this city than they take to start. */
int enumerate_worthwhile_workers(const railplan_city *city);

/* Enumerates run->city until every task is done or the run stops, and puts the plans and bounds
 * in run->minima. Returns false if memory runs out or the checkpoint is damaged. With a NULL
 * team, the process works alone. */
bool enumerate_run(struct run *run, const struct enumerate_team *team);

#endif
