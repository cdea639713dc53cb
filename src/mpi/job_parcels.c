#include "mpi/job_parcels.h"

#include "store/rows.h"

#include <stdlib.h>

/* A flat allocation, or NULL. */
static void put_block(struct parcel *parcel, const void *block, size_t size) {
    parcel_put(parcel, &size, sizeof size);
    if (size)
        parcel_put(parcel, block, size);
}

static void *get_block(struct parcel *parcel) {
    size_t size;
    parcel_get(parcel, &size, sizeof size);
    if (!size)
        return NULL;
    void *block = malloc(size);
    link_require_memory(block);
    parcel_get(parcel, block, size);
    return block;
}

static void put_snapshot(struct parcel *parcel, const struct snapshot *from) {
    struct bytes bytes = {0};
    bytes_put(&bytes, from ? (uint64_t)from->k : 0);
    snapshot_put(&bytes, from);
    link_require_memory(!bytes.failed);
    parcel_put(parcel, bytes.data, bytes.size);
    bytes_free(&bytes);
}

static struct snapshot *get_snapshot(struct parcel *parcel) {
    struct bytes bytes = {(uint8_t *)parcel->bytes, parcel->size, .read = parcel->read};
    struct snapshot *snapshot;
    link_require_memory(snapshot_get(&bytes, (int)bytes_get(&bytes, INT32_MAX), &snapshot));
    parcel->read = bytes.read;
    return snapshot;
}

/* Without its links, which other threads may be changing, or its snapshot. */
static void put_subtree(struct parcel *parcel, const struct subtree *subtree) {
    size_t links = offsetof(struct subtree, band), size = subtree ? subtree_size(subtree) : 0;
    parcel_put(parcel, &size, sizeof size);
    if (!subtree)
        return;
    parcel_put(parcel, &(struct subtree){0}, links);
    parcel_put(parcel, &subtree->band, size - links);
}

/* The rows of the K whose plans a job may read or improve. A station's prices bound every K. */
static void put_minima(struct parcel *parcel, const struct job *job, struct minima *minima) {
    struct rows rows = {0};
    struct bytes bytes = {0};
    if (job_is_survey(job))
        rows_from_minima(&rows, minima, job->fewest, job->most, false);
    else
        rows_from_minima(&rows, minima, job->k,
                         job->k + (job->subtree ? job->subtree->band.width - 1 : 0), false);
    rows_put(&rows, &bytes);
    rows_free(&rows);
    for (int k = minima->first_k; k <= minima->last_k && job_bounds_every_k(job); k++)
        bytes_put(&bytes, (uint64_t)minima_at(minima, k)->lower_bound);
    link_require_memory(!bytes.failed && !minima->out_of_memory);
    parcel_put(parcel, bytes.data, bytes.size);
    bytes_free(&bytes);
}

/* They are the last of a parcel. */
static void get_minima(struct parcel *parcel, struct minima *minima) {
    struct rows rows = {0};
    struct bytes bytes = {(uint8_t *)parcel->bytes, parcel->size, .read = parcel->read};
    rows_get(&rows, &bytes, minima->last_k, RAILPLAN_MAX_COST);
    link_require_memory(!rows.failed);
    rows_into_minima(&rows, minima);
    rows_free(&rows);
    for (int k = minima->first_k; k <= minima->last_k && bytes.read < bytes.size; k++)
        minima_raise_bound(minima, k, (int64_t)bytes_get(&bytes, RAILPLAN_MAX_COST));
}

void put_assignment(struct parcel *parcel, const struct job *job, struct minima *minima) {
    put_block(parcel, job, job ? sizeof *job : 0);
    if (!job)
        return;
    put_subtree(parcel, job->subtree);
    put_snapshot(parcel, job->lenders[0]);
    put_snapshot(parcel, job->lenders[1]);
    put_minima(parcel, job, minima);
}

struct job *get_assignment(struct parcel *parcel, struct minima *minima) {
    struct job *job = get_block(parcel);
    if (!job)
        return NULL;
    job->subtree = get_block(parcel);
    job->lenders[0] = get_snapshot(parcel);
    job->lenders[1] = get_snapshot(parcel);
    get_minima(parcel, minima);
    return job;
}

void free_assignment(struct job *job) {
    subtree_free_list(job->subtree);
    snapshot_release(job->lenders[0]);
    snapshot_release(job->lenders[1]);
    free(job);
}

void put_report(struct parcel *parcel, const struct job *job, struct job_report *report,
                struct minima *minima) {
    parcel_put(parcel, report, sizeof *report);
    for (const struct subtree *rest = report->remains; rest; rest = rest->next) {
        put_subtree(parcel, rest);
        put_snapshot(parcel, rest->start);
    }
    put_subtree(parcel, NULL);
    put_snapshot(parcel, report->root);
    subtree_free_list(report->remains);
    snapshot_release(report->root);
    put_minima(parcel, job, minima);
}

struct job_report get_report(struct parcel *parcel, struct minima *minima) {
    struct job_report report;
    parcel_get(parcel, &report, sizeof report);
    for (struct subtree **link = &report.remains; (*link = get_block(parcel));
         link = &(*link)->next)
        (*link)->start = get_snapshot(parcel);
    report.root = get_snapshot(parcel);
    get_minima(parcel, minima);
    return report;
}
