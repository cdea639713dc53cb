/* The method `enumerate`: evaluates all 3^N assignments. */
#ifndef ENUMERATE_ENUMERATE_H
#define ENUMERATE_ENUMERATE_H

#include "core/run.h"
#include "enumerate/completed_tasks.h"

/* Several processes that enumerate the same city. `claim` gives its threads turns in rising
 * order, and the number of tasks once none is left. Then `combine` brings the ledgers together. */
struct enumerate_team {
    uint64_t (*claim)(void *context, struct completed_tasks *completed);
    void (*combine)(void *context, struct completed_tasks *completed);
    void *context;
    void (*agree)(struct digits *digits); /* on one choice, which may be a checkpoint's; or NULL */
};

/* The most threads that save more time than they take to start. */
int enumerate_worthwhile_workers(const railplan_city *city);

/* Both return false when memory runs out or the checkpoint is unsound. A NULL team works alone.
 */
bool enumerate_run(struct run *run);
bool enumerate_run_in_team(struct run *run, const struct enumerate_team *team);

#endif
