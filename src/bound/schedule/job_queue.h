/* The job queue is where all workers get their jobs and hand them in. It keeps no list of jobs to
 * do: it asks the policy (policy.h) for each job when one is needed. The queue holds the one lock
 * that guards the state of the search, makes idle workers wait, and saves and loads checkpoints.
 *
 * To "settle" a job is to merge its report into the run. An ordinary run settles each job as it is
 * handed in. A repeatable run settles jobs in a fixed order (commit_order.h). */
#ifndef BOUND_SCHEDULE_JOB_QUEUE_H
#define BOUND_SCHEDULE_JOB_QUEUE_H

#include "bound/model/job.h"
#include "core/run.h"

struct job_queue;

/* Returns a queue for `workers` workers in all, counting those of other processes. Resumes from the
 * run's checkpoint, if it has one. Returns NULL if memory runs out or the checkpoint is damaged. */
struct job_queue *job_queue_new(struct run *run, const struct problem *problem, int workers);

/* Brings the run's bounds up to date, saves the checkpoint if there is one, adds the queue's counts
 * to the run's statistics, and frees the queue. Returns false if the queue or any job ran out of
 * memory. */
bool job_queue_close(struct job_queue *queue);

/* Returns the callbacks by which this process's threads take jobs and hand them in. */
struct job_source job_queue_source(struct job_queue *queue);

/* Returns the next job, or NULL if none is ready. Unlike the source's `take`, it never waits for a
 * job. */
struct job *job_queue_try_take(struct job_queue *queue);
/* Takes back a job with its report. The queue settles and frees the job, now or later. */
void job_queue_hand_in(struct job_queue *queue, struct job *job);

/* Returns whether there will be no more jobs. */
bool job_queue_finished(struct job_queue *queue);

#endif
