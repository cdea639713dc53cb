#include "bound/schedule/price_store.h"

#include "bound/schedule/packing.h"

#include <math.h>
#include <string.h>

void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct problem *problem, struct arena *arena) {
    *store = (struct price_store){.minima = minima, .problem = problem};
    ARENA_NEW(arena, store->list, minima->last_k + 1);
}

void price_store_destroy(struct price_store *store) {
    for (int i = 0; i < store->count; i++)
        snapshot_release(store->list[i].snapshot);
}

/* The first entry at k or above, or else the count. */
static int place_of(const struct price_store *store, int k) {
    int low = 0;
    for (int high = store->count; low < high;) {
        int middle = (low + high) / 2;
        if (store->list[middle].k < k)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* NULL if there is none. */
static struct stored_prices *find(const struct price_store *store, int k) {
    int place = place_of(store, k);
    return place < store->count && store->list[place].k == k ? &store->list[place] : NULL;
}

static void put(struct price_store *store, struct stored_prices prices) {
    int place = place_of(store, prices.k);
    struct stored_prices *entry = &store->list[place];
    if (find(store, prices.k)) {
        snapshot_release(entry->snapshot);
    } else {
        memmove(entry + 1, entry, (size_t)(store->count++ - place) * sizeof *entry);
        store->memory += price_store_entry_size(store->problem);
    }
    *entry = prices;
}

void price_store_keep(struct price_store *store, struct snapshot *snapshot, bool of_station) {
    if (snapshot && (of_station || (!find(store, snapshot->k) && store->memory <= ROOT_MEMORY)))
        put(store, (struct stored_prices){.k = snapshot->k, .snapshot = snapshot});
    else
        snapshot_release(snapshot);
}

void price_store_keep_packed(struct price_store *store, int k, struct bytes packed) {
    put(store, (struct stored_prices){.k = k, .packed = packed});
}

void price_store_pack(const struct price_store *store, int k, struct bytes *bytes) {
    const struct stored_prices *entry = find(store, k);
    if (entry && entry->packed.size)
        bytes_append(bytes, entry->packed.data, entry->packed.size);
    else if (entry)
        snapshot_pack(entry->snapshot, bytes);
}

/* NULL if they cannot be unpacked. */
static struct snapshot *hold(struct price_store *store, int place) {
    struct stored_prices *entry = &store->list[place];
    if (!entry->snapshot)
        entry->snapshot = snapshot_unpack(entry->packed, entry->k, store->problem);
    return snapshot_hold(entry->snapshot);
}

/* By the ratio of their costs, in which the curve is about even to both its ends. */
static double remoteness(const struct price_store *store, int place, int k) {
    if (place < 0 || place == store->count)
        return INFINITY;
    double theirs = (double)minima_at(store->minima, store->list[place].k)->cost;
    return fabs(log((theirs + 1) / ((double)minima_at(store->minima, k)->cost + 1)));
}

void price_store_lend(struct price_store *store, struct job *job) {
    int above = place_of(store, job->k);
    double up = remoteness(store, above, job->k), down = remoteness(store, above - 1, job->k);
    double limit = log((double)store->problem->tuning->lending_ratio);
    bool mixed = up > 0 && down + up < 4 * limit; /* a mix errs far less than either alone */
    if ((!mixed && fmin(down, up) > limit) || !use_rule(store->problem->tuning, RULE_lending))
        return;
    job->lenders[0] = hold(store, above - (mixed || down < up));
    job->lenders[1] = mixed ? hold(store, above) : NULL;
    job->mix = mixed ? (float)(down / (down + up)) : 0;
}
