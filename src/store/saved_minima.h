/* This module reads and writes the part of a checkpoint that both methods share: each K's cost,
 * bound and plan. A run may ask for other K than earlier runs did, so the rows outside its range
 * are kept here and written back with every save. */
#ifndef RAILPLAN_STORE_SAVED_MINIMA_H
#define RAILPLAN_STORE_SAVED_MINIMA_H

#include "core/run.h"
#include "store/rows.h"

/* From version 3 on, a checkpoint stores these two lists as rows_put writes them. */
struct saved_minima {
    struct rows rows;       /* the rows read; after restoring, only those outside the run's K */
    struct rows bare_costs; /* the costs that versions 1 and 2 saved without their plans */
};

/* Reads the rows of versions 1 and 2, which do not name their K, and sets `bytes->failed` if they
 * are malformed. The file must have a row for each K that the run asks for, or with `every_k` for
 * all K from 0 to N. */
void saved_minima_get_old(struct saved_minima *saved, const struct run *run, bool every_k,
                          struct bytes *bytes);

/* Scores a sample of the plans that were read, and moves the rows into the run's minima. Sets
 * `bytes->failed` if a plan has the wrong cost or a bound is above a cost. Returns false if memory
 * runs out, or ran out during the reading. */
bool saved_minima_restore(struct saved_minima *saved, struct run *run, struct bytes *bytes);

/* Appends to `bytes` the rows of `minima` and those kept for other K, and then the bare costs that
 * no plan has matched yet. */
void saved_minima_put(const struct saved_minima *saved, struct minima *minima, struct bytes *bytes);

/* Gives each K its bare cost if that is lower than the cost of its plan, and marks that K as
 * lacking a plan. Call this only after the search has ended. */
void saved_minima_use_bare_costs(const struct saved_minima *saved, struct minima *minima);

#endif
