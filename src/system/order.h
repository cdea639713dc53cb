/* This parallel sort orders areas along an axis, while the method bound builds its model of the
 * city. */
#ifndef RAILPLAN_SYSTEM_ORDER_H
#define RAILPLAN_SYSTEM_ORDER_H

#include <stddef.h>
#include <stdint.h>

/* The caller provides two arrays of `count` elements, and puts an area's index in the low 32 bits
 * of each value. The sort uses the high 32 bits itself. */
struct order {
    int64_t *values, *scratch;
    int count, workers;
};

/* Sorts order->values by the positions of their areas, on up to order->workers threads. The
 * position of area i lies i * stride bytes after `positions`. Ties keep their order. */
void order_by(struct order *order, const int32_t *positions, size_t stride);

/* Returns the index of the area that is at `place` in the order. */
static inline int area_in(const struct order *order, int place) {
    return (int)(order->values[place] & INT32_MAX);
}

#endif
