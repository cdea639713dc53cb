#ifndef BOUND_JOBS_PERFORM_H
#define BOUND_JOBS_PERFORM_H

#include "bound/tree/worker.h"

/* Does the job, and leaves what came of it in the worker's report. */
void worker_perform(struct worker *w, const struct job *job);

#endif
