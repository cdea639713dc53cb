/* Which K to open next, and the prices to start it from. */
#ifndef BOUND_OPENINGS_H
#define BOUND_OPENINGS_H

#include "bound/job.h"
#include "core/minima.h"

struct openings {
    const struct minima *minima;
    int *order, count, next;
    bool *opened;
    int turn;
    struct job **root; /* for each K: its JOB_PRICES, if kept */
    size_t root_memory;
};

void openings_init(struct openings *openings, const struct minima *minima, struct arena *arena);
void openings_destroy(struct openings *openings);

/* An unproved K that has not been given before, or 0 if none is left. */
int openings_next(struct openings *openings);

static inline bool openings_done(const struct openings *openings) {
    return openings->next == openings->count;
}

/* A job on the root of k, with the nearest prices. NULL when memory runs out. */
struct job *openings_job(const struct openings *openings, enum job_kind kind, int k);

/* Takes over a JOB_PRICES, which replaces any earlier one of its K. */
void openings_keep_root(struct openings *openings, struct job *root);

#endif
