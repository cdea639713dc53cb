/* The policy decides which job comes next, and keeps the state on which that depends. It knows
 * nothing of threads: the job queue calls it under a lock. In order of precedence, the jobs are:
 *
 * 1. The first pass (curve/first_pass.h), which gives every K a plan.
 * 2. In a large city, the exact search for K = 2 and 3 by boxes (proof/boxes.h), when it is due.
 * 3. In a large city, bounding and planning jobs, while they are due (curve/schedule.h).
 * 4. A root for each unfinished K.
 * 5. The search of a subtree, or annealing, for the K that has had least work.
 *
 * So easy K finish first, and a run that is stopped has narrowed every gap. */
#ifndef BOUND_SCHEDULE_POLICY_H
#define BOUND_SCHEDULE_POLICY_H

#include "bound/curve/schedule.h"
#include "bound/proof/boxes.h"
#include "bound/schedule/heap.h"
#include "bound/schedule/price_store.h"
#include "bound/schedule/progress.h"

struct policy {
    struct progress progress; /* the trees */
    struct price_store store; /* prices from which new jobs start */
    struct curve curve;
    struct bytes dormant_intervals; /* a checkpoint's records that no interval has taken */
    struct boxes {
        int64_t budget; /* of the last try */
        int tries;
        bool is_in_hand;
    } boxes[BOX_LINES + 1]; /* the search by boxes, indexed by K */
    struct heap heap; /* the K whose trees may have a job to give, ranked by their search work */
    int workers;
    /* The kind of the next job of the first pass, or JOB_BOXES once all are issued; and how many of
     * those jobs are not yet settled. */
    int next_start, starts_in_hand;
    int next_one_way_k;       /* the highest K that still needs a one-way job */
    int root_pass, next_root; /* how far the function next_root has come */
    int64_t tree_work;        /* done by all jobs of the tree phase */
    bool out_of_memory;
};

/* Sets up the policy for this many workers, with its arrays in the arena. */
void policy_init(struct policy *policy, const struct run *run, const struct problem *problem,
                 int workers, struct arena *arena);
/* Adds the trees' counts to the run's statistics, and frees all that is not in the arena. */
void policy_destroy(struct policy *policy);

/* Call this once, before the first job. It takes over the list of subtrees from a checkpoint, which
 * may be NULL. `has_started` says that an earlier run completed the first pass, which is then
 * skipped. */
void policy_open(struct policy *policy, struct subtree *subtrees, bool has_started);

/* Fills in the next job, which exchange_brief must then complete. Returns false if there is no job
 * until another is settled, or if memory runs out. After a stop, only a small city still gets jobs:
 * those of the first pass, which prove K = 1 and any K with a line for each area. */
bool policy_next(struct policy *policy, struct job *job);

/* Updates the policy from a job that has come back: stores its prices, counts its work, and
 * replaces its subtree by the parts that remain. Call exchange_collect first. The caller still
 * frees the job. */
void policy_settle(struct policy *policy, struct job *job);

#endif
