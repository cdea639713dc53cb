/* This file frees a job. job.h describes jobs and what they own. */
#include "bound/model/job.h"

#include <stdlib.h>

void job_free(struct job *job) {
    struct report *report = &job->report;
    if (job->minima.entries)
        minima_destroy(&job->minima);
    warm_start_release(job->warm_starts[0]);
    warm_start_release(job->warm_starts[1]);
    free(job->pseudo_costs);
    subtree_free_list(report->remains);
    warm_start_release(report->root);
    free(report->curve.bounds);
    bytes_free(&report->curve.evidence);
    bytes_free(&report->cost_updates);
    bytes_free(&report->evidence);
    free(job);
}
