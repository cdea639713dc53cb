/* Jobs and their reports in parcels. */
#ifndef MPI_JOB_PARCELS_H
#define MPI_JOB_PARCELS_H

#include "bound/model/job.h"
#include "mpi/link.h"

/* The job may be NULL, to say that there are no more. One that is got owns its subtree. */
void put_job(struct bytes *parcel, const struct job *job);
struct job *get_job(struct bytes *parcel);

/* The second leaves the job as if it had been done here. */
void put_report(struct bytes *parcel, const struct job *job);
void get_report(struct bytes *parcel, struct job *job);

#endif
