/* The part of a checkpoint that both methods share: each K's cost, bound and plan. It keeps what
 * earlier runs found for the K that this one does not have. */
#ifndef RAILPLAN_STORE_SAVED_MINIMA_H
#define RAILPLAN_STORE_SAVED_MINIMA_H

#include "core/run.h"
#include "store/rows.h"

struct saved_minima {
    struct rows rows;       /* as read, less those that the run's minima now hold */
    struct rows bare_costs; /* which versions 1 and 2 saved without their plans */
};

void saved_minima_free(struct saved_minima *saved);

/* Both fail the bytes if they make no sense. The second is for versions 1 and 2, which have a row
 * for each K that the run asks for, or else for `every_k`. */
void saved_minima_get(struct saved_minima *saved, const struct run *run, struct bytes *bytes);
void saved_minima_get_old(struct saved_minima *saved, const struct run *run, bool every_k,
                          struct bytes *bytes);

/* Moves them into the run's minima, and fails the bytes if they cannot be true. False when memory
 * runs out, or has in reading. */
bool saved_minima_restore(struct saved_minima *saved, struct run *run, struct bytes *bytes);

void saved_minima_put(const struct saved_minima *saved, struct minima *minima, struct bytes *bytes);

/* Once a run has ended: each K takes its bare cost, and so loses its plan, if that is better. */
void saved_minima_use_bare_costs(const struct saved_minima *saved, struct minima *minima);

#endif
