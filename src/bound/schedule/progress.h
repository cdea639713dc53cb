/* This file keeps the state of every tree between jobs: the work that each K has had, and the
 * subtrees that are still to be searched.
 *
 * A "band" is a run of consecutive K that share one tree (bands.h). Its "frontier" lists all its
 * unsearched subtrees, and so bounds its K (proof/frontier.h). A subtree of the frontier is either
 * waiting, or in the hands of a job. */
#ifndef BOUND_SCHEDULE_PROGRESS_H
#define BOUND_SCHEDULE_PROGRESS_H

#include "bound/model/job.h"
#include "bound/proof/frontier.h"
#include "core/run.h"

struct progress_of_k {
    /* The first K of a band holds these three fields for the whole band. */
    struct frontier frontier;
    struct subtree *waiting; /* a skew heap of the waiting subtrees, lowest priority on top */
    int unreviewed;          /* subtrees removed since the frontier last raised the run's bounds */

    int place;            /* this K minus the first K of its band */
    bool is_placed;       /* bands_form has put this K in a band, perhaps alone. */
    bool is_annealing;    /* An annealing job for this K is not yet settled. */
    int64_t first_cutoff; /* 1 + the best cost when first needed; it scales the priorities */
    int64_t search_work, annealing_work;
    uint64_t nodes;
};

struct progress {
    const struct run *run;
    const struct problem *problem;
    struct progress_of_k *by_k;
    int highest_k; /* the highest K that has had a tree */
    size_t memory; /* the bytes of the waiting subtrees, with their warm starts */
};

/* Returns the state of the first K of the band that k is in. */
static inline struct progress_of_k *progress_band(const struct progress *progress, int k) {
    return &progress->by_k[k - progress->by_k[k].place];
}

/* Takes over a list of subtrees, and adds each to its band's frontier as waiting. Past
 * subtree_megabytes, a subtree loses its warm start and its fixed lines, and may move in memory. */
void progress_add(struct progress *progress, struct subtree *first);

/* Returns the next waiting subtree of k's band, or NULL. It first frees any subtrees ahead of that
 * one which can no longer hold a better plan. */
struct subtree *progress_peek(struct progress *progress, int k);

/* Takes the next waiting subtree of k's band out of the heap, and returns it. There must be one.
 * The subtree stays in its frontier until progress_retire. */
struct subtree *progress_pop(struct progress *progress, int k);

/* Replaces a searched subtree by report->remains, which it takes over, and divides the job's work
 * among the band's K. If the job was abandoned or ran out of memory, the subtree stays in the
 * frontier. */
void progress_retire(struct progress *progress, struct subtree *subtree, struct report *report);

/* Raises the run's bound of each K to the least bound in its frontier. Between calls, the run's
 * bounds may lag behind the frontiers. */
void progress_review_all(const struct progress *progress);

/* Adds the trees' counts to the run's statistics, and frees the subtrees. */
void progress_close(struct progress *progress);

#endif
