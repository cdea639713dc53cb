/* How far the search of each K has come, and which of its subtrees is next. */
#ifndef BOUND_SCHEDULE_PROGRESS_H
#define BOUND_SCHEDULE_PROGRESS_H

#include "bound/model/job.h"
#include "bound/proof/frontier.h"
#include "core/run.h"

struct progress_of_k {
    /* The first K of a band holds these for all. */
    struct frontier frontier;
    struct subtree *waiting; /* a skew heap of the frontier's subtrees that are not in hand */
    int unreviewed;          /* changes to the frontier since it last gave its bounds */

    int place;      /* in its band, from 0 */
    bool is_placed; /* its band is formed, if only of itself */
    bool is_annealing;
    int64_t first_cutoff; /* against which its subtrees are compared */
    int64_t search_work, annealing_work;
    uint64_t nodes;
};

struct progress {
    const struct run *run;
    const struct problem *problem;
    struct progress_of_k *by_k;
    int highest_k; /* that has had a tree; the states above it are untouched */
    size_t memory; /* of the subtrees that wait */
};

/* The state of the first K of the band that k is in. */
static inline struct progress_of_k *progress_band(const struct progress *progress, int k) {
    return &progress->by_k[k - progress->by_k[k].place];
}

/* Takes over a list of subtrees, which then wait. */
void progress_add(struct progress *progress, struct subtree *first);

/* The next waiting subtree of k's band, or NULL. Drops those before it that are cut. */
struct subtree *progress_peek(struct progress *progress, int k);

/* That subtree stops waiting, and stays in its frontier. */
struct subtree *progress_pop(struct progress *progress, int k);

/* Replaces a searched subtree by the report's remains, and shares the work among its K. */
void progress_retire(struct progress *progress, struct subtree *subtree, struct report *report);

/* Brings every bound up to date. */
void progress_review_all(const struct progress *progress);

/* Adds the counts to the run's statistics, and frees the subtrees. */
void progress_close(struct progress *progress);

#endif
