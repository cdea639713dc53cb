/* This file writes and reads the checkpoint records of the curve's intervals. See saved_curve.h. */
#include "bound/schedule/saved_curve.h"

enum { MOST_JOBS = 1 << 30 }; /* the most jobs of one aim that a record may claim */

static bool has_had_jobs(const struct interval *interval) {
    return interval->settled[AIM_PRICES] || interval->settled[AIM_PLANS];
}

void saved_curve_put(const struct curve *curve, const struct price_store *store,
                     const struct bytes *dormant, struct bytes *bytes) {
    for (int i = 0; i < curve->count; i++) {
        const struct interval *interval = &curve->intervals[i];
        if (!has_had_jobs(interval))
            continue;
        bytes_put(bytes, (uint64_t)interval->priced);
        for (int aim = 0; aim < AIMS; aim++)
            bytes_put(bytes, (uint64_t)interval->settled[aim]);
        bytes_put(bytes, 0); /* The format has an unused number here. */
        warm_start_put(bytes, price_store_find(store, interval->priced));
    }
    bytes_append(bytes, dormant->data, dormant->size);
    bytes_put(bytes, 0);
}

void saved_curve_get(struct curve *curve, struct price_store *store, struct bytes *dormant,
                     struct bytes *bytes, int city_size) {
    for (;;) {
        size_t start = bytes->read;
        int k = (int)bytes_get(bytes, (uint64_t)city_size), jobs[AIMS];
        if (!k)
            return;
        for (int aim = 0; aim < AIMS; aim++)
            jobs[aim] = (int)bytes_get(bytes, MOST_JOBS);
        bytes_get(bytes, MOST_SAVED_WORK); /* Skips the unused number. */
        struct warm_start *prices;
        dormant->failed |= !warm_start_get(bytes, k, &prices);
        struct interval *interval = curve_interval_of(curve, k);
        if (!interval || has_had_jobs(interval)) {
            bytes_append(dormant, bytes->data + start, bytes->read - start);
            warm_start_release(prices);
            continue;
        }
        interval->priced = k;
        for (int aim = 0; aim < AIMS; aim++)
            curve_count_jobs(curve, interval, aim, interval->settled[aim] = jobs[aim]);
        price_store_keep(store, prices, k, k);
    }
}
