/* Orders areas along an axis, on the pool. */
#ifndef RAILPLAN_SYSTEM_ORDER_H
#define RAILPLAN_SYSTEM_ORDER_H

#include <stddef.h>
#include <stdint.h>

struct order {
    int64_t *values, *scratch; /* each value holds an area's number in its low half */
    int count, workers;
};

/* Sorts the areas by their positions, which lie `stride` bytes apart. Ties keep their order. */
void order_by(struct order *order, const int32_t *positions, size_t stride);

static inline int area_in(const struct order *order, int place) {
    return (int)(order->values[place] & INT32_MAX);
}

#endif
