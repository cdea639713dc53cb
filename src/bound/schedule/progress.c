#include "bound/schedule/progress.h"

#include <math.h>
#include <string.h>

/* As the format numbers them. */
static const enum job_kind KINDS[] = {JOB_ROOT, JOB_SEARCH, JOB_PRICES};

#define MOST_WORK (UINT64_C(1) << 60)

static void save_job(const struct job *job, const struct problem *problem, struct bytes *bytes) {
    size_t kind = 0;
    while (kind + 1 < COUNT_OF(KINDS) && KINDS[kind] != job->kind)
        kind++;
    bytes_put(bytes, kind);
    bytes_put(bytes, (uint64_t)min64(job->bound, problem->base_cost));
    bytes_put(bytes, (uint64_t)job->depth);
    bytes_put(bytes, job->price_count > 0);
    for (int i = 0; i < job->depth; i++)
        bytes_put(bytes, (uint64_t)job->path[i]);
    for (int area = 0; area < job->price_count; area++) {
        uint32_t bits;
        memcpy(&bits, &job_prices(job)[area], sizeof bits);
        bytes_put(bytes, bits);
    }
}

void progress_save(const struct progress_of_k *state, const struct job *root,
                   const struct problem *problem, struct bytes *bytes) {
    bytes_put(bytes, (uint64_t)state->search_work);
    bytes_put(bytes, (uint64_t)state->annealing.done);
    bytes_put(bytes, (uint64_t)state->converging.done);
    size_t count = root != NULL;
    for (const struct job *job = state->frontier.jobs; job; job = job->next)
        count++;
    bytes_put(bytes, count);
    if (root)
        save_job(root, problem, bytes);
    for (const struct job *job = state->frontier.jobs; job; job = job->next)
        save_job(job, problem, bytes);
}

static struct job *restore_job(int k, const struct problem *problem, struct bytes *bytes) {
    uint64_t subjects = (uint64_t)problem->area_count + (uint64_t)problem->line_count;
    enum job_kind kind = KINDS[bytes_get(bytes, COUNT_OF(KINDS) - 1)];
    int64_t bound = (int64_t)bytes_get(bytes, (uint64_t)problem->base_cost);
    int depth = (int)bytes_get_count(bytes, kind == JOB_SEARCH ? subjects : 0);
    struct job *job = job_new(kind, k, depth, bytes_get(bytes, 1) ? problem->area_count : 0, 0);
    if (!job)
        return NULL;
    job->bound = bound;
    for (int i = 0; i < depth; i++)
        job->path[i] = (decision)bytes_get(bytes, 2 * subjects - 1);
    for (int area = 0; area < job->price_count; area++) {
        uint32_t bits = (uint32_t)bytes_get(bytes, UINT32_MAX);
        memcpy(&job_prices(job)[area], &bits, sizeof bits);
        bytes->failed |= !isfinite(job_prices(job)[area]);
    }
    return job;
}

struct job_report progress_restore(struct progress_of_k *state, int k,
                                   const struct problem *problem, struct bytes *bytes) {
    struct job_report report = {0};
    state->search_work = (int64_t)bytes_get(bytes, MOST_WORK);
    state->annealing.done = (int64_t)bytes_get(bytes, MOST_WORK);
    state->converging.done = (int64_t)bytes_get(bytes, MOST_WORK);
    for (size_t count = bytes_get_count(bytes, SIZE_MAX); count-- && !bytes->failed;) {
        struct job *job = restore_job(k, problem, bytes);
        if ((report.out_of_memory = !job))
            break;
        job->next = report.remains;
        report.remains = job;
    }
    return report;
}
