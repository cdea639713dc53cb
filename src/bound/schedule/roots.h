/* Which K to start next, and the prices to start it from. */
#ifndef BOUND_SCHEDULE_ROOTS_H
#define BOUND_SCHEDULE_ROOTS_H

#include "bound/model/job.h"
#include "core/minima.h"

struct roots {
    const struct minima *minima;
    int *order, count, next;
    struct job **root; /* for each K: its JOB_PRICES, if kept */
    size_t root_memory;
};

void roots_init(struct roots *roots, const struct minima *minima, struct arena *arena);
void roots_destroy(struct roots *roots);

/* An unfinished K that has not been given before, or 0 if none is left. */
int roots_next(struct roots *roots);

static inline bool roots_done(const struct roots *roots) {
    return roots->next == roots->count;
}

/* A job on the root of k, with the nearest prices, which may be `fallback`. NULL when memory runs
 * out. */
struct job *roots_job(const struct roots *roots, enum job_kind kind, int k,
                      const struct job *fallback);

/* Takes over a JOB_PRICES, which replaces any earlier one of its K. */
void roots_keep_root(struct roots *roots, struct job *root);

#endif
