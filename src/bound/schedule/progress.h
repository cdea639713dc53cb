/* How far the search of each K has come, and which K share a tree. */
#ifndef BOUND_SCHEDULE_PROGRESS_H
#define BOUND_SCHEDULE_PROGRESS_H

#include "bound/proof/frontier.h"
#include "core/run.h"

/* Work beside a K's tree, one job at a time. */
struct side_work {
    bool in_hand;
    int64_t done;
};

struct progress_of_k {
    struct frontier frontier; /* the first K of a band holds it for all */
    int place;                /* in its band, from 0 */
    int followers;            /* the other K of the band that starts here */
    bool placed;              /* its band is formed, if only of itself */
    int64_t search_work, root_bound;
    struct side_work annealing, converging;
    uint64_t nodes;
};

struct progress {
    const struct run *run;
    const struct problem *problem;
    struct progress_of_k *by_k;
    int waiting; /* jobs */
    size_t job_memory;
};

/* The first K of the band that k is in. */
static inline int progress_leader(const struct progress *progress, int k) {
    return k - progress->by_k[k].place;
}

static inline int progress_width(const struct progress *progress, int k) {
    return progress->by_k[progress_leader(progress, k)].followers + 1;
}

static inline struct frontier *progress_frontier(const struct progress *progress, int k) {
    return &progress->by_k[progress_leader(progress, k)].frontier;
}

static inline int64_t progress_cutoff(const struct progress *progress, int k) {
    return minima_at(progress->run->minima, k)->cost / progress->problem->unit;
}

/* Whether the root's bound is within a small part of a line's worth of the best plan. */
bool progress_gap_is_narrow(const struct progress *progress, int k);

void progress_add(struct progress *progress, struct job *job);

/* Marks a listed job as in hand. */
struct job *progress_hand_out(struct progress *progress, struct job *job);

/* Brings the bounds of k's band up to date. */
void progress_review(struct progress *progress, int k);

/* Shares a job's work among its K, and frees it. What remains of it must have been added. */
void progress_retire(struct progress *progress, struct job *job, const struct job_report *report);

/* The waiting subtree to search for the sake of k, or NULL if none may improve its plan. */
struct job *progress_subtree_for(const struct progress *progress, int k);

/* Records that so many K from k share a tree. */
void progress_join(struct progress *progress, int k, int width);

/* If k's tree is not yet begun, joins it to those of its neighbours. */
void progress_form_band(struct progress *progress, int k);

#endif
