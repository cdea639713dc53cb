/* Estimates the efficiency of many cores with one. It runs every task on one thread, times it, and
 * gives it to whichever imaginary worker would have come free first.
 *
 * Usage: replay CITY enumerate|bound WORKERS [GAP LAST_K]. Prints the seconds of work and of the
 * schedule. */
#include "bound/bound.h"
#include "bound/schedule/job_queue.h"
#include "enumerate/enumerate.h"
#include "overrides.h"
#include "solve/solve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct seat {
    double free_at;
    struct job *job; /* of bound: done, but not settled until `free_at` */
} seats[RAILPLAN_MAX_THREADS];

static int workers;
static double now, began_at, work;

/* The serial start keeps every worker waiting. */
static void end_start(const struct run *run) {
    now = work = clock_seconds() - run->started;
    for (int i = 0; i < workers; i++)
        seats[i].free_at = now;
}

static void occupy(struct seat *seat, double from) {
    double seconds = clock_seconds() - began_at;
    seat->free_at = from + seconds;
    work += seconds;
}

static struct seat *earliest(bool with_job) {
    struct seat *found = NULL;
    for (struct seat *seat = seats; seat < seats + workers; seat++)
        if ((seat->job != NULL) == with_job && (!found || seat->free_at < found->free_at))
            found = seat;
    return found;
}

static uint64_t claim(void *run, struct completed_tasks *completed) {
    static uint64_t next;
    struct seat *seat = earliest(false);
    if (next)
        occupy(seat, seat->free_at);
    else
        end_start(run);
    now = fmax(now, seat->free_at);
    began_at = clock_seconds();
    return next < completed->tasks ? next++ : completed->tasks;
}

static void combine(void *run, struct completed_tasks *completed) {
    (void)run, (void)completed;
    occupy(earliest(false), earliest(false)->free_at);
    for (int i = 0; i < workers; i++)
        now = fmax(now, seats[i].free_at);
}

static bool replay_enumerate(struct run *run) {
    return enumerate_run(run, &(struct enumerate_team){claim, combine, run, NULL});
}

/* A real job answers a stop this soon, where a replayed one has run to its end. */
static const double SECONDS_TO_STOP = 0.02;

static struct job *take(void *queue, int worker) {
    static double latest = INFINITY;
    (void)worker;
    for (;;) {
        began_at = clock_seconds();
        struct job *job = earliest(false) ? job_queue_try_take(queue) : NULL;
        struct seat *seat = earliest(true);
        if (job || !seat)
            return job;
        if (job_queue_finished(queue))
            latest = fmin(latest, now + SECONDS_TO_STOP);
        now = fmin(seat->free_at, latest);
        job_queue_hand_in(queue, seat->job);
        seat->job = NULL;
    }
}

static void hand_in(void *queue, int worker, struct job *job) {
    (void)queue, (void)worker;
    struct seat *seat = earliest(false);
    *seat = (struct seat){0, job};
    occupy(seat, now);
}

static bool replay_bound(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem;
    struct job_queue *queue =
        bound_prepare(run, &problem, &arena) ? job_queue_new(run, problem, workers) : NULL;
    end_start(run);
    if (queue)
        bound_work(run, problem, &(struct job_source){take, hand_in, queue});
    bool sound = queue && job_queue_close(queue);
    arena_free(&arena);
    return sound;
}

int main(int argc, char **argv) {
    const char *path = *++argv;
    argc--;
    workers = argc == 3 || argc == 5 ? (int)strtol(argv[2], NULL, 10) : 0;
    if (workers < 1 || workers > RAILPLAN_MAX_THREADS || !freopen(path, "r", stdin)) {
        fputs("usage: replay CITY enumerate|bound WORKERS [GAP LAST_K]\n", stderr);
        return 2;
    }
    bool bound = strcmp(argv[1], "bound") == 0;
    railplan_options options = options_default();
    const char *settings = getenv("RAILPLAN_TUNING");
    if (settings && !(options.probes.tuning = overridden_tuning(settings)))
        return 2;
    struct k_range range = {0, argc == 5 ? strtoul(argv[4], NULL, 10) : 0};
    options.ranges = &range;
    options.range_count = argc == 5;
    options.gap = argc == 5 ? strtod(argv[3], NULL) / 100 : 0;
    options.threads = 1;
    options.method = bound ? RAILPLAN_METHOD_BOUND : RAILPLAN_METHOD_ENUMERATE;
    railplan_city *city;
    railplan_result *result = NULL;
    railplan_error error;
    bool failed =
        railplan_city_read(stdin, path, 0, &city, &error) ||
        solve_with(bound ? replay_bound : replay_enumerate, city, &options, &result, &error);
    if (failed)
        fprintf(stderr, "replay: %s\n", error.message);
    else
        printf("%f %f\n", work, now);
    railplan_result_free(result);
    railplan_city_free(city);
    return failed;
}
