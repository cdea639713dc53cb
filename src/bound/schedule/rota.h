/* The order in which a repeatable run settles its jobs. It is fixed as they are issued: each goes
 * to the imaginary worker that would come free first, for as long as it is expected to take, and
 * they are settled as they would end. Real threads take them in the order of issue. More are out
 * than there are workers, so that a thread has another while a report waits for its turn. */
#ifndef BOUND_SCHEDULE_ROTA_H
#define BOUND_SCHEDULE_ROTA_H

#include "bound/model/job.h"
#include "bound/schedule/turns.h"

struct rota {
    struct turns workers; /* by when they come free */
    struct turns ends;    /* of the jobs that are out, keyed by their places */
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
int rota_size(int workers);

void rota_init(struct rota *rota, int workers, const struct problem *problem, struct arena *arena);

/* While there is an empty place. */
void rota_add(struct rota *rota, struct job *job);

/* The first job that no thread has taken, or NULL. */
struct job *rota_take(struct rota *rota);

void rota_hand_in(struct rota *rota, const struct job *job);

/* Removes the job whose turn it is to be settled. NULL if there is none, or it is not done. */
struct job *rota_next(struct rota *rota);

#endif
