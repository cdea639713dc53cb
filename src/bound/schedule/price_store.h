/* This file keeps the prices that roots and bounding jobs have found, so that a job at a nearby K
 * can start from them. Each entry is a warm start (model/warm_start.h) for one K. Prices only speed
 * up the search, so the store may drop any entry to stay within price_megabytes. */
#ifndef BOUND_SCHEDULE_PRICE_STORE_H
#define BOUND_SCHEDULE_PRICE_STORE_H

#include "bound/model/job.h"
#include "core/minima.h"

struct price_store {
    const struct minima *minima;
    const struct tuning *tuning;
    struct warm_start **list; /* `count` entries, in rising order of K */
    int count;
    size_t memory; /* the bytes of all the entries */
};

/* Sets up an empty store, with its list in the arena. */
void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct tuning *tuning, struct arena *arena);
/* Releases every entry. */
void price_store_destroy(struct price_store *store);

/* Takes over the caller's reference to the warm start, and drops the old entries of the K from
 * `first` to `last`, a range that must include the warm start's K. If the store is then too large,
 * it is thinned where its entries are closest. Does nothing if warm_start is NULL. */
void price_store_keep(struct price_store *store, struct warm_start *warm_start, int first,
                      int last);

/* Returns the entry for exactly k, or NULL if there is none. */
const struct warm_start *price_store_find(const struct price_store *store, int k);

/* Sets job->warm_starts and job->mix from the entries nearest to job->k. The job gets a reference
 * to the entries on both sides, or to the nearer one, or to none if they are too far away. */
void price_store_give_starts(const struct price_store *store, struct job *job);

#endif
