/* This file fixes the order in which a repeatable run settles its jobs, that is, merges their
 * reports into the run. The order must not depend on timing, so it comes from a simulation. As a
 * job is issued, it goes to the simulated worker that would come free first, for as long as the job
 * is expected to take. Jobs are settled in the order in which they would end. Time is measured in
 * work.
 *
 * Real threads take the jobs in the order of issue. More jobs are out (issued but not settled) than
 * there are workers, so that a thread has another job to do while its last report waits. */
#ifndef BOUND_SCHEDULE_COMMIT_ORDER_H
#define BOUND_SCHEDULE_COMMIT_ORDER_H

#include "bound/model/job.h"
#include "bound/schedule/heap.h"

struct commit_order {
    struct heap workers; /* the simulated workers, ranked by when they come free */
    struct heap ends;    /* the places of the jobs that are out, ranked by when they would end */
    /* A place holds one job that is out. */
    struct place {
        struct job *job;
        double expected;    /* the work that the job is expected to take */
        bool is_done;       /* The job has been handed in. */
        struct place *next; /* in the list `empty`, or in the list `untaken` */
    } * places, *empty, *untaken, *last_untaken;
    double now;               /* when the last settled job ended, in the simulation */
    double work_out;          /* the expected work of all the jobs that are out */
    double excess[JOB_KINDS]; /* a moving average of each kind's work beyond spent_budget */
};

/* Returns how many jobs may be out at once with this many workers. */
int commit_order_size(int workers);

/* Sets up a zeroed order for this many simulated workers, with its arrays in the arena. */
void commit_order_init(struct commit_order *order, int workers, const struct problem *problem,
                       struct arena *arena);

/* Adds a newly issued job, fixes when it will be settled, and sets job->place. order->empty must
 * not be NULL. */
void commit_order_add(struct commit_order *order, struct job *job);

/* Returns the earliest job that no thread has taken yet, and marks it as taken. Returns NULL if
 * there is none. */
struct job *commit_order_take(struct commit_order *order);

/* Marks a job as done. The job stays in the order until commit_order_next returns it. */
void commit_order_hand_in(struct commit_order *order, const struct job *job);

/* Removes and returns the job that must be settled next. Returns NULL if no job is out, or if that
 * job is not done yet. */
struct job *commit_order_next(struct commit_order *order);

#endif
