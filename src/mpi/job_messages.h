/* Jobs and their reports in messages. */
#ifndef MPI_JOB_MESSAGES_H
#define MPI_JOB_MESSAGES_H

#include "bound/model/job.h"
#include "mpi/link.h"

/* The job may be NULL, to say that there are no more. One that is got owns its subtree. */
void put_job(struct bytes *message, const struct job *job);
struct job *get_job(struct bytes *message);

/* The second leaves the job as if it had been done here. */
void put_report(struct bytes *message, const struct job *job);
void get_report(struct bytes *message, struct job *job);

#endif
