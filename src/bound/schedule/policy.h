/* Which job comes next. It knows nothing of threads: the queue calls it under a lock. */
#ifndef BOUND_SCHEDULE_POLICY_H
#define BOUND_SCHEDULE_POLICY_H

#include "bound/curve/schedule.h"
#include "bound/proof/boxes.h"
#include "bound/schedule/heap.h"
#include "bound/schedule/price_store.h"
#include "bound/schedule/progress.h"

struct policy {
    struct progress progress;
    struct price_store store;
    struct curve curve;
    struct bytes dormant_intervals; /* of a checkpoint: the records that no interval has taken */
    struct boxes {
        int64_t budget; /* of the last try */
        int tries;
        bool is_in_hand;
    } boxes[BOX_LINES + 1];
    struct heap heap; /* the started K that may have a job to give, by their work so far */
    int workers;
    int next_start, starts_in_hand; /* of the jobs that come before all others, by kind */
    int next_one_way_k;
    int root_pass, next_root;
    int64_t tree_work;
    bool out_of_memory;
};

void policy_init(struct policy *policy, const struct run *run, const struct problem *problem,
                 int workers, struct arena *arena);
void policy_destroy(struct policy *policy);

/* Call it once, before the first job. It takes over the subtrees of a checkpoint, if any. */
void policy_open(struct policy *policy, struct subtree *subtrees, bool has_started);

/* False if there is no job until another is settled, or memory has run out. After a stop it gives
 * only those of a small city's start, which prove K = 1 and any K with a line for each area. */
bool policy_next(struct policy *policy, struct job *job);

void policy_settle(struct policy *policy, struct job *job);

#endif
