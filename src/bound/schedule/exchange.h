/* This file copies data between the run and its jobs. A running job reads nothing that other
 * threads change, so it is given copies of what it needs, and its findings are merged when it comes
 * back. The job queue calls both functions under its lock. */
#ifndef BOUND_SCHEDULE_EXCHANGE_H
#define BOUND_SCHEDULE_EXCHANGE_H

#include "bound/model/job.h"
#include "core/run.h"

struct exchange {
    struct run *run;
    const struct problem *problem;
    struct pseudo_costs *pseudo_costs; /* the run's own; each search job gets a copy */
};

/* Completes a job that the policy has chosen. The job gets the costs and bounds of the K that it
 * may improve, the best plan of its own K, and the pseudo-costs if it is a search. Its budget is
 * cut to what is left of the work limit. Returns false if memory runs out. */
bool exchange_brief(const struct exchange *exchange, struct job *job);

/* Adds a finished job's counts to the run's statistics. Unless the job was abandoned, also merges
 * its plans, bounds, proof records and pseudo-cost updates into the run. */
void exchange_collect(struct exchange *exchange, struct job *job);

#endif
