/* The store is a sorted list of warm starts, from which new jobs get their first prices. See
 * price_store.h. */
#include "bound/schedule/price_store.h"
#include "core/power.h"

#include <math.h>
#include <string.h>

void price_store_init(struct price_store *store, const struct minima *minima,
                      const struct tuning *tuning, struct arena *arena) {
    *store = (struct price_store){.minima = minima, .tuning = tuning};
    store->list = arena_array(arena, (size_t)minima->last_k + 1, sizeof(struct warm_start *));
}

void price_store_destroy(struct price_store *store) {
    for (int i = 0; i < store->count; i++)
        warm_start_release(store->list[i]);
}

/* Returns the index of the first entry at k or above, or the count if there is none. */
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

const struct warm_start *price_store_find(const struct price_store *store, int k) {
    int place = place_of(store, k);
    return place < store->count && store->list[place]->k == k ? store->list[place] : NULL;
}

static void drop(struct price_store *store, int place) {
    store->memory -= warm_start_size(store->list[place]);
    warm_start_release(store->list[place]);
    memmove(store->list + place, store->list + place + 1,
            (size_t)(--store->count - place) * sizeof(struct warm_start *));
}

/* Returns the ratio of the best costs of two K. The store measures distance by this ratio, because
 * it means about the same all along the curve, even near the two ends. */
static double cost_ratio(const struct price_store *store, int k, int other_k) {
    return ((double)minima_at(store->minima, k)->cost + 1) /
           ((double)minima_at(store->minima, other_k)->cost + 1);
}

/* Returns the index of the entry whose two neighbours are closest together, or 0 if there are fewer
 * than three entries. */
static int least_missed(const struct price_store *store) {
    int best = 0;
    double least = INFINITY;
    for (int place = 1; place + 1 < store->count; place++) {
        double ratio = cost_ratio(store, store->list[place - 1]->k, store->list[place + 1]->k);
        best = ratio < least ? place : best;
        least = fmin(least, ratio);
    }
    return best;
}

void price_store_keep(struct price_store *store, struct warm_start *warm_start, int first,
                      int last) {
    if (!warm_start)
        return;
    int place = place_of(store, first);
    while (place < store->count && store->list[place]->k <= last)
        drop(store, place);
    memmove(store->list + place + 1, store->list + place,
            (size_t)(store->count++ - place) * sizeof(struct warm_start *));
    store->list[place] = warm_start;
    store->memory += warm_start_size(warm_start);
    while (store->memory > (size_t)store->tuning->price_megabytes << 20)
        drop(store, least_missed(store));
}

/* Returns |ln(cost ratio)| between k and the entry at `place`, or infinity if there is no such
 * entry. */
static double remoteness(const struct price_store *store, int place, int k) {
    if (place < 0 || place == store->count)
        return INFINITY;
    return fabs(steady_log(cost_ratio(store, store->list[place]->k, k)));
}

void price_store_give_starts(const struct price_store *store, struct job *job) {
    int above = place_of(store, job->k);
    double up = remoteness(store, above, job->k), down = remoteness(store, above - 1, job->k);
    double limit = steady_log((double)store->tuning->warm_start_ratio);
    /* A mix of the two sides errs far less than either side alone, so it may come from further
     * away. */
    bool mixed = up > 0 && down + up < 4 * limit;
    if ((!mixed && fmin(down, up) > limit) || !use_rule(store->tuning, RULE_warm_roots))
        return;
    job->warm_starts[0] = warm_start_hold(store->list[above - (mixed || down < up)]);
    job->warm_starts[1] = mixed ? warm_start_hold(store->list[above]) : NULL;
    job->mix = mixed ? (float)(down / (down + up)) : 0;
}
