#include "bound/schedule/price_store.h"
#include "core/power.h"

#include <math.h>
#include <string.h>

enum { STATIONS_TO_ROOTS = 16 }; /* of the memory that each may take */

void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct tuning *tuning, struct arena *arena) {
    *store = (struct price_store){.minima = minima, .tuning = tuning};
    store->list = arena_array(arena, (size_t)minima->last_k + 1, sizeof(struct snapshot *));
}

void price_store_destroy(struct price_store *store) {
    for (int i = 0; i < store->count; i++)
        snapshot_release(store->list[i]);
}

/* The first entry at k or above, or else the count. */
static int place_of(const struct price_store *store, int k) {
    int low = 0;
    for (int high = store->count; low < high;) {
        int middle = (low + high) / 2;
        if (store->list[middle]->k < k)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct snapshot *price_store_find(const struct price_store *store, int k) {
    int place = place_of(store, k);
    return place < store->count && store->list[place]->k == k ? store->list[place] : NULL;
}

void price_store_keep(struct price_store *store, struct snapshot *snapshot, bool of_station) {
    if (!snapshot)
        return;
    struct snapshot **place = &store->list[place_of(store, snapshot->k)],
                    **end = &store->list[store->count];
    bool known = price_store_find(store, snapshot->k);
    if (!of_station && (known || store->memory >> 20 >= (size_t)store->tuning->station_megabytes /
                                                            STATIONS_TO_ROOTS)) {
        snapshot_release(snapshot);
        return;
    }
    if (known) {
        snapshot_release(*place);
    } else {
        memmove(place + 1, place, (size_t)(end - place) * sizeof(struct snapshot *));
        store->count++;
        store->memory += snapshot_size(snapshot);
    }
    *place = snapshot;
}

/* By the ratio of their costs, in which the curve is about even to both its ends. */
static double remoteness(const struct price_store *store, int place, int k) {
    if (place < 0 || place == store->count)
        return INFINITY;
    double theirs = (double)minima_at(store->minima, store->list[place]->k)->cost;
    return fabs(steady_log((theirs + 1) / ((double)minima_at(store->minima, k)->cost + 1)));
}

void price_store_lend(const struct price_store *store, struct job *job) {
    int above = place_of(store, job->k);
    double up = remoteness(store, above, job->k), down = remoteness(store, above - 1, job->k);
    double limit = steady_log((double)store->tuning->lending_ratio);
    bool mixed = up > 0 && down + up < 4 * limit; /* a mix errs far less than either alone */
    if ((!mixed && fmin(down, up) > limit) || !use_rule(store->tuning, RULE_lending))
        return;
    job->lenders[0] = snapshot_hold(store->list[above - (mixed || down < up)]);
    job->lenders[1] = mixed ? snapshot_hold(store->list[above]) : NULL;
    job->mix = mixed ? (float)(down / (down + up)) : 0;
}
