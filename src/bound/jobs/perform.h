#ifndef BOUND_JOBS_PERFORM_H
#define BOUND_JOBS_PERFORM_H

#include "bound/tree/worker.h"

/* Does the job, and leaves what came of it in the job's report and minima. */
void perform(struct worker *w, struct job *job);

#endif
