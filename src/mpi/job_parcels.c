#include "mpi/job_parcels.h"

#include <stdlib.h>

static void put_job(struct parcel *parcel, const struct job *job) {
    size_t size = job ? job_size(job) : 0;
    parcel_put(parcel, &size, sizeof size);
    if (job)
        parcel_put(parcel, job, size);
}

static struct job *get_job(struct parcel *parcel) {
    size_t size;
    parcel_get(parcel, &size, sizeof size);
    if (!size)
        return NULL;
    struct job *job = malloc(size);
    link_require_memory(job);
    parcel_get(parcel, job, size);
    return job;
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

/* Where K's plan is not kept, its cost travels with the kept plans on either side. */
static void put_minimum(struct parcel *parcel, int k, struct minima *minima) {
    int64_t cost_and_bound[] = {minima_at(minima, k)->cost, minima_at(minima, k)->lower_bound};
    parcel_put(parcel, cost_and_bound, sizeof cost_and_bound);
    put_plan(parcel, k, minima);
    if (minima_at(minima, k)->lines)
        return;
    while (!minima_at(minima, k)->lines)
        k++;
    put_plan(parcel, k, minima);
}

static void get_minimum(struct parcel *parcel, int k, struct minima *minima) {
    int64_t cost_and_bound[2];
    parcel_get(parcel, cost_and_bound, sizeof cost_and_bound);
    get_plan(parcel, minima);
    if (!minima_at(minima, k)->lines) {
        get_plan(parcel, minima);
        minima_offer_cost(minima, k, cost_and_bound[0]);
    }
    minima_raise_bound(minima, k, cost_and_bound[1]);
}

void put_assignment(struct parcel *parcel, const struct job *job, struct minima *minima) {
    put_job(parcel, job);
    if (job)
        put_minimum(parcel, job->k, minima);
}

struct job *get_assignment(struct parcel *parcel, struct minima *minima) {
    struct job *job = get_job(parcel);
    if (job)
        get_minimum(parcel, job->k, minima);
    return job;
}

void put_report(struct parcel *parcel, int k, struct job_report *report, struct minima *minima) {
    parcel_put(parcel, report, sizeof *report);
    for (const struct job *rest = report->remains; rest; rest = rest->next)
        put_job(parcel, rest);
    put_job(parcel, NULL);
    job_free_list(report->remains);
    put_minimum(parcel, k, minima);
}

struct job_report get_report(struct parcel *parcel, int k, struct minima *minima) {
    struct job_report report;
    parcel_get(parcel, &report, sizeof report);
    for (struct job **link = &report.remains; (*link = get_job(parcel));)
        link = &(*link)->next;
    get_minimum(parcel, k, minima);
    return report;
}
