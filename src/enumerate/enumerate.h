/* The method `enumerate`: evaluates all 3^N assignments. */
#ifndef ENUMERATE_ENUMERATE_H
#define ENUMERATE_ENUMERATE_H

#include "core/run.h"
#include "enumerate/kernel.h"

/* One of several processes that enumerate the same city. It takes every `count`-th task, starting
 * at `index`, and then `combine` merges the tallies of the others into its own. */
struct enumerate_share {
    int index, count;
    void (*combine)(struct run *run, struct tally *tally);
};

/* The most threads that save more time than they take to start. */
int enumerate_worthwhile_workers(const railplan_city *city);

/* Both return false when memory runs out. */
bool enumerate_run(struct run *run);
bool enumerate_run_share(struct run *run, const struct enumerate_share *share);

void tally_merge(struct tally *into, const struct tally *from);

#endif
