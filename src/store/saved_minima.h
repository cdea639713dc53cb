/* The part of a checkpoint that both methods share: each K's cost, bound and plan. */
#ifndef RAILPLAN_STORE_SAVED_MINIMA_H
#define RAILPLAN_STORE_SAVED_MINIMA_H

#include "core/city.h"
#include "core/minima.h"
#include "store/bytes.h"

void minima_save(struct minima *minima, struct bytes *bytes);

/* Scores each plan again. Fails the bytes if they cannot be true, or if `all_useful` and some line
 * passes through no area that pays. False when memory runs out. */
bool minima_restore(struct minima *minima, const railplan_city *city, bool all_useful,
                    struct bytes *bytes);

#endif
