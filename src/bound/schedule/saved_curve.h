/* The curve's part of a checkpoint. docs/formats.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVED_CURVE_H
#define BOUND_SCHEDULE_SAVED_CURVE_H

#include "bound/curve/schedule.h"
#include "bound/schedule/price_store.h"

/* `dormant` holds the records that were read and that no interval has taken. */
void saved_curve_put(const struct curve *curve, const struct price_store *store,
                     const struct bytes *dormant, struct bytes *bytes);

/* Adds to `dormant`, which fails when memory runs out. Fails the bytes if they make no sense. */
void saved_curve_get(struct curve *curve, struct price_store *store, struct bytes *dormant,
                     struct bytes *bytes, int city_size);

#endif
