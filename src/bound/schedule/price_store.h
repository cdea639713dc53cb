/* The prices of roots and intervals, from which those of other K start. */
#ifndef BOUND_SCHEDULE_PRICE_STORE_H
#define BOUND_SCHEDULE_PRICE_STORE_H

#include "bound/model/job.h"
#include "core/minima.h"

struct price_store {
    const struct minima *minima;
    const struct tuning *tuning;
    struct warm_start **list; /* in order of K */
    int count;
    size_t memory;
};

void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct tuning *tuning, struct arena *arena);
void price_store_destroy(struct price_store *store);

/* Takes over the warm_start, unless it is NULL, in place of any of the K from `first` to `last`.
 * When memory is short, the store is thinned where it is densest. */
void price_store_keep(struct price_store *store, struct warm_start *warm_start, int first,
                      int last);

/* NULL if there is none. */
const struct warm_start *price_store_find(const struct price_store *store, int k);

/* Gives the job its warm_starts, if any are near enough. */
void price_store_lend(const struct price_store *store, struct job *job);

#endif
