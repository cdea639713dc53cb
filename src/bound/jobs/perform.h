/* This file runs one job (model/job.h) on the calling thread. Each kind of job belongs to the curve
 * phase or to the tree phase, and uses that phase's worker, which is the working memory for one
 * job. The table in perform.c gives the function for each kind. */
#ifndef BOUND_JOBS_PERFORM_H
#define BOUND_JOBS_PERFORM_H

#include "bound/curve/worker.h"
#include "bound/tree/worker.h"

/* Each binds a zeroed worker to the problem and the run. Neither allocates: the first job that
 * needs the worker's arrays does. */
void curve_worker_init(struct curve_worker *w, const struct problem *problem, struct run *run);
void tree_worker_init(struct worker *w, const struct problem *problem, struct run *run);

/* Each does a job of its phase. The job's plans and bounds go to job->minima. Its work, its other
 * results and any lack of memory go to job->report. If the run stops, the job may end early or be
 * marked as abandoned (model/cancellation.h). */
void perform_curve_job(struct curve_worker *w, struct job *job);
void perform_tree_job(struct worker *w, struct job *job);

#endif
