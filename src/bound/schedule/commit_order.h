/* The order in which a repeatable run settles its jobs. It is fixed as they are issued: each goes
 * to the imaginary worker that would come free first, for as long as it is expected to take, and
 * they are settled as they would end. Real threads take them in the order of issue. More are out
 * than there are workers, so that a thread has another while a report waits for its turn. */
#ifndef BOUND_SCHEDULE_COMMIT_ORDER_H
#define BOUND_SCHEDULE_COMMIT_ORDER_H

#include "bound/model/job.h"
#include "bound/schedule/heap.h"

struct commit_order {
    struct heap workers; /* by when they come free */
    struct heap ends;    /* of the jobs that are out, keyed by their places */
    struct place {
        struct job *job;
        double expected; /* work */
        bool is_done;
        struct place *next; /* of those that are empty, or that no thread has taken yet */
    } * places, *empty, *untaken, *last_untaken;
    double now;
    double work_out;          /* as expected */
    double excess[JOB_KINDS]; /* of a job's work over its budget, lately */
};

/* The jobs that may be out at once. */
int commit_order_size(int workers);

void commit_order_init(struct commit_order *order, int workers, const struct problem *problem,
                       struct arena *arena);

/* While there is an empty place. */
void commit_order_add(struct commit_order *order, struct job *job);

/* The first job that no thread has taken, or NULL. */
struct job *commit_order_take(struct commit_order *order);

void commit_order_hand_in(struct commit_order *order, const struct job *job);

/* Removes the job whose turn it is to be settled. NULL if there is none, or it is not done. */
struct job *commit_order_next(struct commit_order *order);

#endif
