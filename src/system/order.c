/* Distributes the areas into buckets by the top bits of their positions, and then radix sorts each
 * bucket as a task on the pool. */
#include "system/order.h"

#include "core/arith.h"
#include "core/sort.h"
#include "system/pool.h"

#include <string.h>

/* A bucket of BUCKET_AREAS values fits in the L1 cache. */
enum { MAX_BUCKETS = 256, BUCKET_AREAS = 4096 };

struct sorting {
    struct order *order;
    const char *positions;
    size_t stride;
    int start[MAX_BUCKETS + 2]; /* After deal, bucket b runs from start[b] to start[b + 1]. */
};

static void fetch_positions(void *context, int from, int to) {
    const struct sorting *sorting = context;
    for (int place = from; place < to; place++) {
        int area = area_in(sorting->order, place);
        int32_t position;
        memcpy(&position, sorting->positions + (size_t)area * sorting->stride, sizeof position);
        sorting->order->values[place] = position * (INT64_C(1) << 32) + area;
    }
}

/* Groups the values by bucket in `scratch`, and returns the number of buckets. Each position
 * becomes relative to the bucket's lowest possible position, which leaves the radix sort fewer
 * bytes to sort by. */
static int deal(const struct order *order, int *start) {
    int64_t least = INT64_MAX, most = INT64_MIN;
    for (int i = 0; i < order->count; i++) {
        least = min64(least, order->values[i] & ~(int64_t)UINT32_MAX);
        most = max64(most, order->values[i]);
    }
    int shift = 32, buckets = min_int(1 + order->count / BUCKET_AREAS, MAX_BUCKETS);
    while ((most - least) >> shift >= buckets)
        shift++;
    for (int i = 0; i < order->count; i++)
        start[((order->values[i] - least) >> shift) + 2]++;
    for (int bucket = 2; bucket <= buckets; bucket++)
        start[bucket] += start[bucket - 1];
    for (int i = 0; i < order->count; i++) {
        int64_t offset = order->values[i] - least, bucket = offset >> shift;
        order->scratch[start[bucket + 1]++] = offset - (bucket << shift);
    }
    return buckets;
}

static bool sort_bucket(void *context, int worker, uint64_t bucket) {
    (void)worker;
    const struct sorting *sorting = context;
    int first = sorting->start[bucket], count = sorting->start[bucket + 1] - first;
    int64_t *values = sorting->order->values + first;
    const int64_t *sorted = sort_rising(sorting->order->scratch + first, values, count, 32);
    memmove(values, sorted, (size_t)count * sizeof *values);
    return true;
}

void order_by(struct order *order, const int32_t *positions, size_t stride) {
    if (!order->count)
        return;
    struct sorting sorting = {order, (const char *)positions, stride, {0}};
    pool_run_slices(order->workers, order->count, fetch_positions, &sorting);
    pool_run_tasks(order->workers, (uint64_t)deal(order, sorting.start), sort_bucket, &sorting);
}
