/* The fields before the first pointer of a job or a report are copied as raw bytes. The parts that
 * the pointers own follow one by one. */
#include "mpi/job_messages.h"

#include "store/rows.h"

#include <stdlib.h>
#include <string.h>

/* Reads a block and returns a copy from malloc, or NULL if the block is empty. */
static void *get_copy(struct bytes *bytes, size_t *size) {
    struct bytes block = bytes_get_block(bytes);
    void *copy = block.size ? malloc(block.size) : NULL;
    link_require_memory(copy || !block.size);
    *size = block.size;
    return copy ? memcpy(copy, block.data, block.size) : NULL;
}

static void put_warm_start(struct bytes *bytes, const struct warm_start *warm_start) {
    bytes_put(bytes, warm_start ? (uint64_t)warm_start->k : 0);
    warm_start_put(bytes, warm_start);
}

static struct warm_start *get_warm_start(struct bytes *bytes) {
    struct warm_start *warm_start;
    link_require_memory(warm_start_get(bytes, (int)bytes_get(bytes, INT32_MAX), &warm_start));
    return warm_start;
}

/* Writes the subtree as a block, or an empty block for NULL. The fields before `band` are written
 * as zeros: other threads may be changing the links, and the warm start travels separately. */
static void put_subtree(struct bytes *bytes, const struct subtree *subtree) {
    size_t links = offsetof(struct subtree, band), size = subtree ? subtree_size(subtree) : 0;
    uint8_t *room = bytes_put_room(bytes, size);
    if (room && size)
        memcpy((uint8_t *)memset(room, 0, links) + links, &subtree->band, size - links);
}

enum { IS_ASKED = 1, IS_NEW = 2 };

/* Writes each K's cost, bound and plan. A report sets `only_new_plans` to leave out the lines of
 * the plans that came with the job, since the leader has those. */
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

void put_job(struct bytes *message, const struct job *job) {
    if (!job)
        return;
    bytes_append(message, job, offsetof(struct job, minima));
    bytes_append(message, &job->minima.accepted_gap, sizeof(double));
    put_minima(message, &job->minima, false);
    put_subtree(message, job->subtree);
    put_warm_start(message, job->warm_starts[0]);
    put_warm_start(message, job->warm_starts[1]);
    bytes_put_block(message, job->pseudo_costs,
                    job->pseudo_costs ? pseudo_costs_size(job->pseudo_costs) : 0);
}

struct job *get_job(struct bytes *message) {
    if (message->read == message->size)
        return NULL;
    struct job *job = calloc(1, sizeof *job);
    double accepted_gap;
    size_t size;
    link_require_memory(job);
    message_get(message, job, offsetof(struct job, minima));
    message_get(message, &accepted_gap, sizeof accepted_gap);
    get_minima(message, &job->minima, accepted_gap);
    job->subtree = get_copy(message, &size);
    job->warm_starts[0] = get_warm_start(message);
    job->warm_starts[1] = get_warm_start(message);
    job->pseudo_costs = get_copy(message, &size);
    return job;
}

void put_report(struct bytes *message, const struct job *job) {
    const struct report *report = &job->report;
    bytes_append(message, report, offsetof(struct report, remains));
    if (report->abandoned)
        return;
    put_minima(message, &job->minima, true);
    for (const struct subtree *rest = report->remains; rest; rest = rest->next) {
        put_subtree(message, rest);
        put_warm_start(message, rest->start);
    }
    put_subtree(message, NULL);
    put_warm_start(message, report->root);
    bytes_put_block(message, report->curve.bounds, (size_t)report->curve.count * sizeof(int64_t));
    bytes_put_block(message, report->cost_updates.data, report->cost_updates.size);
}

void get_report(struct bytes *message, struct job *job) {
    struct report *report = &job->report;
    size_t size;
    message_get(message, report, offsetof(struct report, remains));
    if (report->abandoned)
        return;
    minima_destroy(&job->minima);
    get_minima(message, &job->minima, 0);
    for (struct subtree **link = &report->remains; (*link = get_copy(message, &size));
         link = &(*link)->next)
        (*link)->start = get_warm_start(message);
    report->root = get_warm_start(message);
    report->curve.bounds = get_copy(message, &size);
    report->curve.count = (int)(size / sizeof(int64_t));
    report->cost_updates.data = get_copy(message, &report->cost_updates.size);
}
