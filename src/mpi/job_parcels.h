/* Jobs and reports in parcels. Each travels with the best plans and bounds known for its K or band,
 * or for the span of a survey. */
#ifndef MPI_JOB_PARCELS_H
#define MPI_JOB_PARCELS_H

#include "bound/model/job.h"
#include "core/minima.h"
#include "mpi/link.h"

/* The job may be NULL, to say that there are no more. */
void put_assignment(struct parcel *parcel, const struct job *job, struct minima *minima);
struct job *get_assignment(struct parcel *parcel, struct minima *minima);
void free_assignment(struct job *job);

/* Frees the report's remains. */
void put_report(struct parcel *parcel, const struct job *job, struct job_report *report,
                struct minima *minima);
struct job_report get_report(struct parcel *parcel, struct minima *minima);

#endif
