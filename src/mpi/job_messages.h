/* Writes the jobs of the method `bound`, and their reports, into messages and reads them back. The
 * leader sends a job to a follower, which sends back the report. */
#ifndef MPI_JOB_MESSAGES_H
#define MPI_JOB_MESSAGES_H

#include "bound/model/job.h"
#include "mpi/link.h"

/* Appends the job to the message, with all that a worker needs to do it. A NULL job appends
 * nothing, which tells the worker that there are no more jobs. */
void put_job(struct bytes *message, const struct job *job);

/* Reads what put_job wrote, and returns a new job or NULL. The job has its own copy of the subtree,
 * which job_free does not free, so the caller frees both. */
struct job *get_job(struct bytes *message);

/* Appends a finished job's report and minima to the message. */
void put_report(struct bytes *message, const struct job *job);

/* Reads what put_report wrote into the leader's copy of the job, which then looks as if the leader
 * had done it. */
void get_report(struct bytes *message, struct job *job);

#endif
