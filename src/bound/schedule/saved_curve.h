/* This file writes and reads the curve phase's part of a checkpoint. There is one record for each
 * interval of K (curve/schedule.h) that has had a job, with its counts of jobs and its prices.
 * docs/formats.md gives the format.
 *
 * A run may ask for other K than the run that saved the checkpoint. A record that no interval takes
 * is "dormant": it is kept as bytes and saved again, so that a later run can use it. */
#ifndef BOUND_SCHEDULE_SAVED_CURVE_H
#define BOUND_SCHEDULE_SAVED_CURVE_H

#include "bound/curve/schedule.h"
#include "bound/schedule/price_store.h"

/* Appends the records of the curve's intervals to `bytes`, then the dormant records, and then an
 * end mark. */
void saved_curve_put(const struct curve *curve, const struct price_store *store,
                     const struct bytes *dormant, struct bytes *bytes);

/* Reads records up to the end mark. A record goes to the interval that holds its K, with its prices
 * going to the store, unless there is no such interval or that interval has had jobs already. The
 * other records are appended to `dormant`. Sets dormant->failed if memory runs out, and
 * bytes->failed if the bytes are damaged or a K is above city_size. */
void saved_curve_get(struct curve *curve, struct price_store *store, struct bytes *dormant,
                     struct bytes *bytes, int city_size);

#endif
