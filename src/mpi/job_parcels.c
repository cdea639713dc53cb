#include "mpi/job_parcels.h"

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

/* Other threads may be changing the count of users, so that is left out. */
static void put_snapshot(struct parcel *parcel, const struct snapshot *from) {
    struct snapshot head = {0};
    if (from)
        head = (struct snapshot){
            1, from->k, from->step_size, from->is_refining, from->price_count, from->share_count};
    parcel_put(parcel, &head, sizeof head);
    if (from)
        parcel_put(parcel, from->prices, snapshot_size(from) - sizeof head);
}

static struct snapshot *get_snapshot(struct parcel *parcel) {
    struct snapshot head;
    parcel_get(parcel, &head, sizeof head);
    if (!head.users)
        return NULL;
    struct snapshot *snapshot = snapshot_new(head.k, head.price_count, head.share_count);
    link_require_memory(snapshot);
    *snapshot = head;
    parcel_get(parcel, snapshot->prices, snapshot_size(snapshot) - sizeof head);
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

static struct plan plan_with_room(int lines) {
    struct plan plan = {.lines = calloc((size_t)lines + 1, sizeof(line_key))};
    link_require_memory(plan.lines);
    return plan;
}

static void put_plan(struct parcel *parcel, int k, struct minima *minima) {
    struct plan plan = plan_with_room(k);
    minima_copy_plan(minima, k, &plan);
    parcel_put(parcel, &plan.count, sizeof plan.count);
    parcel_put(parcel, &plan.cost, sizeof plan.cost);
    parcel_put(parcel, plan.lines, (size_t)plan.count * sizeof *plan.lines);
    free(plan.lines);
}

static void get_plan(struct parcel *parcel, struct minima *minima) {
    int count;
    parcel_get(parcel, &count, sizeof count);
    struct plan plan = plan_with_room(count);
    plan.count = count;
    parcel_get(parcel, &plan.cost, sizeof plan.cost);
    parcel_get(parcel, plan.lines, (size_t)count * sizeof *plan.lines);
    minima_offer(minima, &plan);
    free(plan.lines);
}

/* The K whose plans a job may read or improve. */
static struct k_range span_of(const struct job *job, const struct minima *minima) {
    bool wide = job_is_survey(job);
    int first = max_int(wide ? job->fewest : job->k, minima->first_k);
    int last =
        min_int(wide ? job->most : job->k + (job->subtree ? job->subtree->band.width - 1 : 0),
                minima->last_k);
    while (!minima_at(minima, first)->lines)
        first--;
    while (!minima_at(minima, last)->lines)
        last++;
    return (struct k_range){(size_t)first, (size_t)last};
}

/* From the top down, so that each kept plan arrives before the bare costs below it. Costs are read
 * first, since a plan only gets cheaper. */
static void put_minima(struct parcel *parcel, const struct job *job, struct minima *minima) {
    struct k_range span = span_of(job, minima);
    int first = (int)span.first, last = (int)span.last;
    size_t size = (size_t)minima->last_k + 1;
    int64_t *values = calloc(size, sizeof *values);
    link_require_memory(values);
    for (int k = first; k <= last; k++)
        values[k - first] = minima_at(minima, k)->cost;
    for (int k = last; k >= first; k--)
        if (minima_at(minima, k)->lines)
            put_plan(parcel, k, minima);
        else
            parcel_put(parcel, &values[k - first], sizeof *values);
    bool every_k = job->kind == JOB_STATION_BOUNDS;
    first = every_k ? minima->first_k : first;
    last = every_k ? minima->last_k : last;
    for (int k = first; k <= last; k++)
        values[k - first] = minima_at(minima, k)->lower_bound;
    parcel_put(parcel, values, (size_t)(last - first + 1) * sizeof *values);
    free(values);
}

static void get_minima(struct parcel *parcel, const struct job *job, struct minima *minima) {
    struct k_range span = span_of(job, minima);
    int first = (int)span.first, last = (int)span.last;
    int64_t value;
    for (int k = last; k >= first; k--)
        if (minima_at(minima, k)->lines) {
            get_plan(parcel, minima);
        } else {
            parcel_get(parcel, &value, sizeof value);
            minima_offer_cost(minima, k, value);
        }
    bool every_k = job->kind == JOB_STATION_BOUNDS;
    for (int k = every_k ? minima->first_k : first; k <= (every_k ? minima->last_k : last); k++) {
        parcel_get(parcel, &value, sizeof value);
        minima_raise_bound(minima, k, value);
    }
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
    get_minima(parcel, job, minima);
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

struct job_report get_report(struct parcel *parcel, const struct job *job, struct minima *minima) {
    struct job_report report;
    parcel_get(parcel, &report, sizeof report);
    for (struct subtree **link = &report.remains; (*link = get_block(parcel));
         link = &(*link)->next)
        (*link)->start = get_snapshot(parcel);
    report.root = get_snapshot(parcel);
    get_minima(parcel, job, minima);
    return report;
}
