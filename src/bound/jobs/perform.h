/* Runs jobs on one thread. Each kind of job belongs to a phase, and uses that phase's worker. */
#ifndef BOUND_JOBS_PERFORM_H
#define BOUND_JOBS_PERFORM_H

#include "bound/curve/worker.h"
#include "bound/tree/worker.h"

/* Sets up a thread's curve worker, or a tree worker. Both must start zeroed. */
void curve_worker_init(struct curve_worker *w, const struct problem *problem, struct run *run);
void tree_worker_init(struct worker *w, const struct problem *problem, struct run *run);

/* Each does a job of its phase, and leaves the results in the job's report and minima. */
void perform_curve_job(struct curve_worker *w, struct job *job);
void perform_tree_job(struct worker *w, struct job *job);

#endif
