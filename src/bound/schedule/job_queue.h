/* The queue is the queue of work that all workers share. It holds the lock, and lets workers wait
 * for the jobs that the policy gives. */
#ifndef BOUND_SCHEDULE_JOB_QUEUE_H
#define BOUND_SCHEDULE_JOB_QUEUE_H

#include "bound/model/job.h"
#include "core/run.h"

struct job_queue;

/* For `workers` in all, here and in other processes. Resumes from the run's checkpoint, if any.
 * NULL when memory runs out or that is unsound. */
struct job_queue *job_queue_new(struct run *run, const struct problem *problem, int workers);

/* Saves the checkpoint, if any, and adds the counts to the run's statistics. Returns false if any
 * job ran out of memory. */
bool job_queue_close(struct job_queue *queue);

struct job_source job_queue_source(struct job_queue *queue);

/* As the source's `take`, but gives NULL rather than wait. */
struct job *job_queue_try_take(struct job_queue *queue);
void job_queue_hand_in(struct job_queue *queue, struct job *job);

/* Whether there will be no more jobs. */
bool job_queue_finished(struct job_queue *queue);

#endif
