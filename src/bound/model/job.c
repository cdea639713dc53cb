#include "bound/model/job.h"

#include <stdlib.h>

void job_free(struct job *job) {
    struct report *report = &job->report;
    if (job->minima.entries)
        minima_destroy(&job->minima);
    snapshot_release(job->lenders[0]);
    snapshot_release(job->lenders[1]);
    free(job->pseudo_costs);
    subtree_free_list(report->remains);
    snapshot_release(report->root);
    free(report->curve.bounds);
    bytes_free(&report->curve.evidence);
    bytes_free(&report->lessons);
    bytes_free(&report->evidence);
    free(job);
}
