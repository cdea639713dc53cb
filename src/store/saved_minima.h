/* The part of a checkpoint that both methods share: each K's cost, bound and plan. */
#ifndef RAILPLAN_STORE_SAVED_MINIMA_H
#define RAILPLAN_STORE_SAVED_MINIMA_H

#include "core/bytes.h"
#include "core/run.h"

void minima_save(struct minima *minima, struct bytes *bytes);

/* Scores each plan again, until the run is stopped. Fails the bytes if they cannot be true. False
 * when memory runs out. */
bool minima_restore(struct run *run, struct bytes *bytes);

#endif
