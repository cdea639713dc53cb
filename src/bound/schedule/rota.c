#include "bound/schedule/rota.h"

#include <math.h>

enum { JOBS_PER_WORKER = 2 };
enum { FIRST_EXCESS = 1000 };        /* for each area, until a job of the kind has been settled */
static const double LEARNING = 0.25; /* the weight of the last job in its kind's excess */

int rota_size(int workers) {
    return workers == 1 ? 1 : JOBS_PER_WORKER * workers;
}

void rota_init(struct rota *rota, int workers, const struct problem *problem, struct arena *arena) {
    turns_init(&rota->workers, workers, arena);
    turns_init(&rota->ends, rota_size(workers), arena);
    ARENA_NEW(arena, rota->places, rota_size(workers));
    for (int i = 0; i < rota_size(workers) && !arena->failed; i++) {
        rota->places[i].next = rota->empty;
        rota->empty = &rota->places[i];
        if (i < workers)
            turns_put(&rota->workers, i, 0);
    }
    for (int kind = 0; kind < JOB_KINDS; kind++)
        rota->excess[kind] = (double)FIRST_EXCESS * problem->area_count;
}

/* The budget of other jobs is only a limit that they seldom reach. */
static double spent_budget(const struct job *job) {
    return job->kind == JOB_SEARCH || job->kind == JOB_ANNEAL || job->kind == JOB_PLANS
               ? (double)job->budget
               : 0;
}

void rota_add(struct rota *rota, struct job *job) {
    struct place *place = rota->empty;
    rota->empty = place->next;
    *place = (struct place){job, .expected = spent_budget(job) + rota->excess[job->kind]};
    *(rota->untaken ? &rota->last_untaken->next : &rota->untaken) = place;
    rota->last_untaken = place;
    rota->work_out += place->expected;
    job->place = (int)(place - rota->places);
    double end = fmax(rota->now, turns_first_rank(&rota->workers)) + place->expected;
    turns_put(&rota->workers, turns_first(&rota->workers), end);
    turns_put(&rota->ends, job->place, end);
}

struct job *rota_take(struct rota *rota) {
    struct place *place = rota->untaken;
    rota->untaken = place ? place->next : NULL;
    return place ? place->job : NULL;
}

void rota_hand_in(struct rota *rota, const struct job *job) {
    rota->places[job->place].is_done = true;
}

struct job *rota_next(struct rota *rota) {
    struct place *place = rota->ends.count ? &rota->places[turns_first(&rota->ends)] : NULL;
    if (!place || !place->is_done)
        return NULL;
    struct job *job = place->job;
    rota->now = turns_first_rank(&rota->ends);
    turns_drop_first(&rota->ends);
    rota->work_out = rota->ends.count ? rota->work_out - place->expected : 0;
    double *excess = &rota->excess[job->kind];
    *excess += LEARNING * (fmax(0, (double)job->report.work - spent_budget(job)) - *excess);
    place->next = rota->empty;
    rota->empty = place;
    return job;
}
