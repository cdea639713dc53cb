#include "mpi/job_parcels.h"

#include "store/rows.h"

#include <stdlib.h>
#include <string.h>

/* A flat allocation, or NULL. */
static void *get_copy(struct bytes *bytes, size_t *size) {
    struct bytes block = bytes_get_block(bytes);
    void *copy = block.size ? malloc(block.size) : NULL;
    link_require_memory(copy || !block.size);
    *size = block.size;
    return copy ? memcpy(copy, block.data, block.size) : NULL;
}

static void put_snapshot(struct bytes *bytes, const struct snapshot *snapshot) {
    bytes_put(bytes, snapshot ? (uint64_t)snapshot->k : 0);
    snapshot_put(bytes, snapshot);
}

static struct snapshot *get_snapshot(struct bytes *bytes) {
    struct snapshot *snapshot;
    link_require_memory(snapshot_get(bytes, (int)bytes_get(bytes, INT32_MAX), &snapshot));
    return snapshot;
}

/* Without its links, which other threads may be changing, or its snapshot. */
static void put_subtree(struct bytes *bytes, const struct subtree *subtree) {
    size_t links = offsetof(struct subtree, band), size = subtree ? subtree_size(subtree) : 0;
    uint8_t *room = bytes_put_room(bytes, size);
    if (room && size)
        memcpy((uint8_t *)memset(room, 0, links) + links, &subtree->band, size - links);
}

enum { IS_ASKED = 1, IS_NEW = 2 };

/* A report leaves out the plans that its job was handed. */
static void put_minima(struct bytes *bytes, const struct minima *minima, bool only_new_plans) {
    struct rows rows = {0};
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        struct row row = {k, minima_at(minima, k)->lower_bound, minima_plan(minima, k)};
        if (only_new_plans && !minima_at(minima, k)->is_new)
            row.plan = (struct chained_plan){.cost = row.plan.cost, .count = row.plan.count};
        rows_add(&rows, row);
    }
    rows_put(&rows, bytes);
    rows_free(&rows);
    for (int k = minima->first_k; k <= minima->last_k; k++)
        bytes_put(bytes,
                  IS_ASKED * minima_at(minima, k)->asked + IS_NEW * minima_at(minima, k)->is_new);
    bytes->failed |= minima->out_of_memory;
}

static void get_minima(struct bytes *bytes, struct minima *minima, double accepted_gap) {
    struct rows rows = {0};
    rows_get(&rows, bytes, RAILPLAN_MAX_AREAS, RAILPLAN_MAX_COST);
    link_require_memory(!rows.failed && rows.count);
    link_require_memory(minima_reserve(minima, rows.row[0].k, rows.row[rows.count - 1].k));
    minima->accepted_gap = accepted_gap;
    for (const struct row *row = rows.row; row < rows.row + rows.count; row++) {
        uint64_t flags = bytes_get(bytes, IS_ASKED | IS_NEW);
        *minima_at(minima, row->k) = (struct minimum){
            row->plan.cost, row->bound,       chain_hold(row->plan.chain), row->plan.count,
            row->plan.step, flags & IS_ASKED, .is_new = flags & IS_NEW};
    }
    rows_free(&rows);
}

void put_job(struct bytes *parcel, const struct job *job) {
    if (!job)
        return;
    bytes_append(parcel, job, offsetof(struct job, minima));
    bytes_append(parcel, &job->minima.accepted_gap, sizeof(double));
    put_minima(parcel, &job->minima, false);
    put_subtree(parcel, job->subtree);
    put_snapshot(parcel, job->lenders[0]);
    put_snapshot(parcel, job->lenders[1]);
    bytes_put_block(parcel, job->pseudo_costs,
                    job->pseudo_costs ? pseudo_costs_size(job->pseudo_costs) : 0);
}

struct job *get_job(struct bytes *parcel) {
    if (parcel->read == parcel->size)
        return NULL;
    struct job *job = calloc(1, sizeof *job);
    double accepted_gap;
    size_t size;
    link_require_memory(job);
    parcel_get(parcel, job, offsetof(struct job, minima));
    parcel_get(parcel, &accepted_gap, sizeof accepted_gap);
    get_minima(parcel, &job->minima, accepted_gap);
    job->subtree = get_copy(parcel, &size);
    job->lenders[0] = get_snapshot(parcel);
    job->lenders[1] = get_snapshot(parcel);
    job->pseudo_costs = get_copy(parcel, &size);
    return job;
}

void put_report(struct bytes *parcel, const struct job *job) {
    const struct report *report = &job->report;
    bytes_append(parcel, report, offsetof(struct report, remains));
    if (report->abandoned)
        return;
    put_minima(parcel, &job->minima, true);
    for (const struct subtree *rest = report->remains; rest; rest = rest->next) {
        put_subtree(parcel, rest);
        put_snapshot(parcel, rest->start);
    }
    put_subtree(parcel, NULL);
    put_snapshot(parcel, report->root);
    bytes_put_block(parcel, report->curve.bounds, (size_t)report->curve.count * sizeof(int64_t));
    bytes_put_block(parcel, report->lessons.data, report->lessons.size);
}

void get_report(struct bytes *parcel, struct job *job) {
    struct report *report = &job->report;
    size_t size;
    parcel_get(parcel, report, offsetof(struct report, remains));
    if (report->abandoned)
        return;
    minima_destroy(&job->minima);
    get_minima(parcel, &job->minima, 0);
    for (struct subtree **link = &report->remains; (*link = get_copy(parcel, &size));
         link = &(*link)->next)
        (*link)->start = get_snapshot(parcel);
    report->root = get_snapshot(parcel);
    report->curve.bounds = get_copy(parcel, &size);
    report->curve.count = (int)(size / sizeof(int64_t));
    report->lessons.data = get_copy(parcel, &report->lessons.size);
}
