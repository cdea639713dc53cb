#include "bound/schedule/saving.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As the format numbers them. */
static const enum job_kind KINDS[] = {JOB_ROOT, JOB_SEARCH, JOB_PRICES};

#define MOST_WORK (UINT64_C(1) << 60)

static void write_job(const struct job *job, const struct problem *problem, struct bytes *bytes) {
    size_t kind = 0;
    while (kind + 1 < COUNT_OF(KINDS) && KINDS[kind] != job->kind)
        kind++;
    bytes_put(bytes, kind);
    for (int i = 0; i < job->band.width; i++)
        bytes_put(bytes, (uint64_t)min64(job->band.bound[i], problem->base_cost));
    bytes_put(bytes, (uint64_t)job->depth);
    bytes_put(bytes, job->price_count > 0);
    for (int i = 0; i < job->depth; i++)
        decision_put(bytes, job->path[i], problem);
    for (int i = 0; i < job->price_count; i++) {
        uint32_t bits;
        memcpy(&bits, &job_prices(job)[i], sizeof bits);
        bytes_put(bytes, bits);
    }
}

static void write_band(const struct progress *progress, int k, const struct job *root,
                       struct bytes *bytes) {
    const struct progress_of_k *state = &progress->by_k[k];
    bytes_put(bytes, (uint64_t)k);
    bytes_put(bytes, (uint64_t)state->followers);
    for (int i = 0; i <= state->followers; i++) {
        bytes_put(bytes, (uint64_t)minima_at(progress->run->minima, k + i)->cost);
        bytes_put(bytes, (uint64_t)state[i].search_work);
        bytes_put(bytes, (uint64_t)state[i].annealing.done);
        bytes_put(bytes, (uint64_t)state[i].converging.done);
    }
    size_t count = root != NULL;
    for (const struct job *job = state->frontier.jobs; job; job = job->next)
        count++;
    bytes_put(bytes, count);
    if (root)
        write_job(root, progress->problem, bytes);
    for (const struct job *job = state->frontier.jobs; job; job = job->next)
        write_job(job, progress->problem, bytes);
}

void saving_write(const struct progress *progress, const struct roots *roots, struct bytes *bytes) {
    const struct minima *minima = progress->run->minima;
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        const struct progress_of_k *state = &progress->by_k[k];
        if (state->frontier.jobs && (state->followers || !minima_proved(minima, k)))
            write_band(progress, k, roots->root[k], bytes);
    }
    bytes_put(bytes, 0);
}

/* The job has room for the most prices that its path could have, and gives back the rest. */
static void read_path_and_prices(struct job *job, const struct problem *problem,
                                 struct bytes *bytes) {
    int demands = 0;
    for (int i = 0; i < job->depth; i++) {
        job->path[i] = decision_get(bytes, problem);
        demands += job->path[i].split.kind == SPLIT_WINDOW && !job->path[i].side;
    }
    bytes->failed |= demands > MAX_DEMANDS;
    job->price_count = min_int(job->price_count, problem->area_count + demands);
    for (int i = 0; i < job->price_count; i++) {
        uint32_t bits = (uint32_t)bytes_get(bytes, UINT32_MAX);
        memcpy(&job_prices(job)[i], &bits, sizeof bits);
        bytes->failed |= !isfinite(job_prices(job)[i]);
    }
}

static struct job *read_job(int k, int width, const struct problem *problem, struct bytes *bytes) {
    uint64_t deepest =
        (uint64_t)problem->area_count + (uint64_t)problem->line_count + MAX_DEMANDS + MAX_BAND;
    enum job_kind kind = KINDS[bytes_get(bytes, COUNT_OF(KINDS) - 1)];
    bytes->failed |= kind == JOB_ROOT && width > 1;
    struct band band = {.k = k, .width = kind == JOB_SEARCH ? width : 1};
    for (int i = 0; i < band.width; i++)
        band.bound[i] = (int64_t)bytes_get(bytes, (uint64_t)problem->base_cost);
    int depth = (int)bytes_get_count(bytes, kind == JOB_SEARCH ? deepest : 0);
    int prices = bytes_get(bytes, 1) ? problem->area_count + min_int(depth, MAX_DEMANDS) : 0;
    struct job *job = job_new(kind, k, depth, prices, 0);
    if (job) {
        job->band = band;
        read_path_and_prices(job, problem, bytes);
    }
    return job;
}

/* A saved tree has lost only the plans that cannot beat its costs. Without plans as good, its K
 * start again. */
static void read_band(struct progress *progress, int k, int width, struct job_report *report,
                      struct bytes *bytes) {
    bool usable = true, has_tree = false;
    for (int i = 0; i < width; i++) {
        struct progress_of_k *state = &progress->by_k[k + i];
        const struct minimum *minimum = minima_at(progress->run->minima, k + i);
        usable &= (int64_t)bytes_get(bytes, INT64_MAX) >= minimum->cost;
        state->search_work = (int64_t)bytes_get(bytes, MOST_WORK);
        state->annealing.done = (int64_t)bytes_get(bytes, MOST_WORK);
        state->converging.done = (int64_t)bytes_get(bytes, MOST_WORK);
    }
    for (size_t count = bytes_get_count(bytes, SIZE_MAX); count-- && !bytes->failed;) {
        struct job *job = read_job(k, width, progress->problem, bytes);
        if ((report->out_of_memory = !job))
            break;
        if (!usable) {
            free(job);
            continue;
        }
        has_tree |= job->kind != JOB_PRICES;
        job->next = report->remains;
        report->remains = job;
    }
    if (has_tree)
        progress_join(progress, k, width);
}

struct job_report saving_read(struct progress *progress, int version, struct bytes *bytes) {
    const struct minima *minima = progress->run->minima;
    struct job_report report = {0};
    for (int k, least = minima->first_k; bytes->size && !report.out_of_memory &&
                                         (k = (int)bytes_get(bytes, (uint64_t)minima->last_k));) {
        int most_followers = min_int(MAX_BAND - 1, minima->last_k - k);
        int width = 1 + (version > 1 ? (int)bytes_get(bytes, (uint64_t)most_followers) : 0);
        bytes->failed |= k < least || !progress->problem->area_count;
        if (!bytes->failed)
            read_band(progress, k, width, &report, bytes);
        least = k + width;
    }
    bytes->failed |= !report.out_of_memory && bytes->read != bytes->size;
    return report;
}
