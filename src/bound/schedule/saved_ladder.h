/* The ladder's part of a checkpoint. docs/formats.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVED_LADDER_H
#define BOUND_SCHEDULE_SAVED_LADDER_H

#include "bound/schedule/ladder.h"
#include "bound/schedule/price_store.h"

/* `dormant` holds the records that were read and that no rung has taken. */
void saved_ladder_put(const struct ladder *ladder, const struct price_store *store,
                      const struct bytes *dormant, struct bytes *bytes);

/* Adds to `dormant`, which fails when memory runs out. Fails the bytes if they make no sense. */
void saved_ladder_get(struct ladder *ladder, struct price_store *store, struct bytes *dormant,
                      struct bytes *bytes, int city_size);

#endif
