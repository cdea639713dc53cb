/* How far the search of one K has come, and its form in a checkpoint. */
#ifndef RAILPLAN_BOUND_SCHEDULE_PROGRESS_H
#define RAILPLAN_BOUND_SCHEDULE_PROGRESS_H

#include "bound/proof/frontier.h"
#include "store/bytes.h"

/* Work beside a K's tree, one job at a time. */
struct side_work {
    bool in_hand;
    int64_t done;
};

struct progress_of_k {
    struct frontier frontier;
    int64_t search_work, root_bound;
    struct side_work annealing, converging;
    uint64_t nodes;
};

/* Jobs in hand are saved as if they had not begun. `root` is the K's JOB_PRICES, or NULL. */
void progress_save(const struct progress_of_k *state, const struct job *root,
                   const struct problem *problem, struct bytes *bytes);

/* Restores the counts, and lists the jobs in `remains`, with the root's prices as one of them. */
struct job_report progress_restore(struct progress_of_k *state, int k,
                                   const struct problem *problem, struct bytes *bytes);

#endif
