/* This file simulates the workers of a repeatable run, as commit_order.h describes. A job is
 * expected to take spent_budget(job) plus the recent excess of its kind. The excess learns only
 * from settled jobs, so it does not depend on timing either. */
#include "bound/schedule/commit_order.h"

#include <math.h>

enum { JOBS_PER_WORKER = 2 };
enum { FIRST_EXCESS = 1000 };        /* each kind's first excess, in work for each area */
static const double LEARNING = 0.25; /* the weight of the latest job in its kind's excess */

int commit_order_size(int workers) {
    return workers == 1 ? 1 : JOBS_PER_WORKER * workers;
}

void commit_order_init(struct commit_order *order, int workers, const struct problem *problem,
                       struct arena *arena) {
    heap_init(&order->workers, workers, arena);
    heap_init(&order->ends, commit_order_size(workers), arena);
    ARENA_NEW(arena, order->places, commit_order_size(workers));
    for (int i = 0; i < commit_order_size(workers) && !arena->failed; i++) {
        order->places[i].next = order->empty;
        order->empty = &order->places[i];
        if (i < workers)
            heap_put(&order->workers, i, 0);
    }
    for (int kind = 0; kind < JOB_KINDS; kind++)
        order->excess[kind] = (double)FIRST_EXCESS * problem->area_count;
}

/* Returns the job's budget if jobs of its kind run until the budget is spent. Returns 0 for other
 * kinds, whose budget is only a limit that they seldom reach. */
static double spent_budget(const struct job *job) {
    return job->kind == JOB_SEARCH || job->kind == JOB_ANNEAL || job->kind == JOB_PLANNING
               ? (double)job->budget
               : 0;
}

void commit_order_add(struct commit_order *order, struct job *job) {
    struct place *place = order->empty;
    order->empty = place->next;
    *place = (struct place){job, .expected = spent_budget(job) + order->excess[job->kind]};
    *(order->untaken ? &order->last_untaken->next : &order->untaken) = place;
    order->last_untaken = place;
    order->work_out += place->expected;
    job->place = (int)(place - order->places);
    double end = fmax(order->now, heap_first_rank(&order->workers)) + place->expected;
    heap_put(&order->workers, heap_first(&order->workers), end);
    heap_put(&order->ends, job->place, end);
}

struct job *commit_order_take(struct commit_order *order) {
    struct place *place = order->untaken;
    order->untaken = place ? place->next : NULL;
    return place ? place->job : NULL;
}

void commit_order_hand_in(struct commit_order *order, const struct job *job) {
    order->places[job->place].is_done = true;
}

struct job *commit_order_next(struct commit_order *order) {
    struct place *place = order->ends.count ? &order->places[heap_first(&order->ends)] : NULL;
    if (!place || !place->is_done)
        return NULL;
    struct job *job = place->job;
    order->now = heap_first_rank(&order->ends);
    heap_drop_first(&order->ends);
    order->work_out = order->ends.count ? order->work_out - place->expected : 0;
    double *excess = &order->excess[job->kind];
    *excess += LEARNING * (fmax(0, (double)job->report.work - spent_budget(job)) - *excess);
    place->next = order->empty;
    order->empty = place;
    return job;
}
