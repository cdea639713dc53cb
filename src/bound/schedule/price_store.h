/* The prices of roots and stations, from which those of other K start. */
#ifndef BOUND_SCHEDULE_PRICE_STORE_H
#define BOUND_SCHEDULE_PRICE_STORE_H

#include "bound/model/job.h"
#include "core/minima.h"

/* In bytes. Roots give way to stations, of which there are never more than fit. */
enum { ROOT_MEMORY = 16 << 20, STATION_MEMORY = 250 << 20 };

struct price_store {
    const struct minima *minima;
    const struct problem *problem;
    struct stored_prices {
        int k;
        struct snapshot *snapshot;
        struct bytes packed; /* from a checkpoint, unless the snapshot is newer */
    } * list;                /* in order of K */
    int count;
    size_t memory;
};

static inline size_t price_store_entry_size(const struct problem *problem) {
    return sizeof(float) * (size_t)(problem->area_count + problem->line_count + 1);
}

void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct problem *problem, struct arena *arena);
void price_store_destroy(struct price_store *store);

/* Takes over the snapshot, which may be NULL. */
void price_store_keep(struct price_store *store, struct snapshot *snapshot, bool of_station);

/* The bytes must last. They are unpacked if they are ever lent. */
void price_store_keep_packed(struct price_store *store, int k, struct bytes packed);

/* Adds those of k, if there are any. */
void price_store_pack(const struct price_store *store, int k, struct bytes *bytes);

/* Gives the job its lenders, if any are near enough. */
void price_store_lend(struct price_store *store, struct job *job);

#endif
