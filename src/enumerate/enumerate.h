/* The method `enumerate`: evaluates all 3^N assignments. */
#ifndef ENUMERATE_ENUMERATE_H
#define ENUMERATE_ENUMERATE_H

#include "core/run.h"
#include "enumerate/kernel.h"

/* One of several processes that enumerate the same city. `claim` gives its threads tasks in rising
 * order, and `tasks` once none is left. Then `combine` merges the others' tallies into its own. */
struct enumerate_share {
    uint64_t (*claim)(void *context, uint64_t tasks);
    void (*combine)(void *context, struct tally *tally);
    void *context;
};

/* The most threads that save more time than they take to start. */
int enumerate_worthwhile_workers(const railplan_city *city);

/* Both return false when memory runs out. A NULL share is the whole. */
bool enumerate_run(struct run *run);
bool enumerate_run_share(struct run *run, const struct enumerate_share *share);

void tally_merge(struct tally *into, const struct tally *from);

#endif
