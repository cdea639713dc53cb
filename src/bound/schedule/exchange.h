/* What a job is handed of all that the run knows, and what the run takes from its report. */
#ifndef BOUND_SCHEDULE_EXCHANGE_H
#define BOUND_SCHEDULE_EXCHANGE_H

#include "bound/model/job.h"
#include "core/run.h"

struct exchange {
    struct run *run;
    const struct problem *problem;
    struct pseudo_costs *pseudo_costs;
};

/* Completes a job that the policy has chosen. False when memory runs out. */
bool exchange_brief(const struct exchange *exchange, struct job *job);

/* Takes its plans, bounds, evidence, cost_updates and counts. */
void exchange_collect(struct exchange *exchange, struct job *job);

#endif
