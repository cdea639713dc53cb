#include "bound/schedule/saved_ladder.h"

enum { MOST_VISITS = 1 << 30 };

static bool is_visited(const struct rung *rung) {
    return rung->settled[AIM_PRICES] || rung->settled[AIM_PLANS];
}

void saved_ladder_put(const struct ladder *ladder, const struct price_store *store,
                      const struct bytes *dormant, struct bytes *bytes) {
    for (int i = 0; i < ladder->count; i++) {
        const struct rung *rung = &ladder->rungs[i];
        if (!is_visited(rung))
            continue;
        bytes_put(bytes, (uint64_t)rung->priced);
        for (int aim = 0; aim < AIMS; aim++)
            bytes_put(bytes, (uint64_t)rung->settled[aim]);
        bytes_put(bytes, 0);
        snapshot_put(bytes, price_store_find(store, rung->priced));
    }
    bytes_append(bytes, dormant->data, dormant->size);
    bytes_put(bytes, 0);
}

void saved_ladder_get(struct ladder *ladder, struct price_store *store, struct bytes *dormant,
                      struct bytes *bytes, int city_size) {
    for (;;) {
        size_t start = bytes->read;
        int k = (int)bytes_get(bytes, (uint64_t)city_size), visits[AIMS];
        if (!k)
            return;
        for (int aim = 0; aim < AIMS; aim++)
            visits[aim] = (int)bytes_get(bytes, MOST_VISITS);
        bytes_get(bytes, MOST_SAVED_WORK);
        struct snapshot *prices;
        dormant->failed |= !snapshot_get(bytes, k, &prices);
        struct rung *rung = ladder_rung_of(ladder, k);
        if (!rung || is_visited(rung)) {
            bytes_append(dormant, bytes->data + start, bytes->read - start);
            snapshot_release(prices);
            continue;
        }
        rung->priced = k;
        for (int aim = 0; aim < AIMS; aim++)
            ladder_attend(ladder, rung, aim, rung->settled[aim] = visits[aim]);
        price_store_keep(store, prices, k, k);
    }
}
