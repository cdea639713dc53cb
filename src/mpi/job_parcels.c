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

/* The K whose plans a job may read or improve. */
static struct k_range span_of(const struct job *job, const struct minima *minima) {
    bool wide = job_is_survey(job);
    int first = max_int(wide ? job->fewest : job->band.k, minima->first_k);
    int last = min_int(wide ? job->most : job->band.k + job->band.width - 1, minima->last_k);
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
    bool every_k = job->kind == JOB_SURVEY_BOUNDS;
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
    bool every_k = job->kind == JOB_SURVEY_BOUNDS;
    for (int k = every_k ? minima->first_k : first; k <= (every_k ? minima->last_k : last); k++) {
        parcel_get(parcel, &value, sizeof value);
        minima_raise_bound(minima, k, value);
    }
}

void put_assignment(struct parcel *parcel, const struct job *job, struct minima *minima) {
    put_job(parcel, job);
    if (job)
        put_minima(parcel, job, minima);
}

struct job *get_assignment(struct parcel *parcel, struct minima *minima) {
    struct job *job = get_job(parcel);
    if (job)
        get_minima(parcel, job, minima);
    return job;
}

void put_report(struct parcel *parcel, const struct job *job, struct job_report *report,
                struct minima *minima) {
    parcel_put(parcel, report, sizeof *report);
    for (const struct job *rest = report->remains; rest; rest = rest->next)
        put_job(parcel, rest);
    put_job(parcel, NULL);
    job_free_list(report->remains);
    put_minima(parcel, job, minima);
}

struct job_report get_report(struct parcel *parcel, const struct job *job, struct minima *minima) {
    struct job_report report;
    parcel_get(parcel, &report, sizeof report);
    for (struct job **link = &report.remains; (*link = get_job(parcel));)
        link = &(*link)->next;
    get_minima(parcel, job, minima);
    return report;
}
