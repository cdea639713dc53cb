/* This file runs the method `bound`, which bound.h introduces. It builds the problem, fits the
 * threads in memory, and has each thread take jobs from the queue and perform them. */
#include "bound/bound.h"

#include "bound/budget.h"
#include "bound/heuristics/rough.h"
#include "bound/jobs/perform.h"
#include "bound/schedule/job_queue.h"
#include "bound/tree/evidence.h"
#include "system/pool.h"

#include <pthread.h>
#include <stdlib.h>

enum { BUILDING_WORK = 50 }; /* the work of building the problem, for each area */

/* A worker is the working memory for one job. Each thread has its own curve worker. A tree worker
 * is about twice as large, so threads share tree workers if there is no memory for one each. */
struct shared_worker {
    pthread_mutex_t lock;
    struct worker worker;
};

/* What all the threads of this process share. */
struct crew {
    struct run *run;
    const struct problem *problem;
    const struct job_source *source;
    struct shared_worker *trees; /* run->tree_workers of them, or NULL if memory ran out */
};

/* The main loop of the thread with this index. */
static void work(void *context, int index) {
    struct crew *crew = context;
    const struct job_source *source = crew->source;
    struct curve_worker curve = {0};
    curve_worker_init(&curve, crew->problem, crew->run);
    for (struct job *job; (job = source->take(source->context, index));) {
        double began = clock_seconds();
        if (!crew->trees) {
            job->report.out_of_memory = true;
        } else if (job_is_on_tree(job)) {
            struct shared_worker *tree = &crew->trees[index % crew->run->tree_workers];
            pthread_mutex_lock(&tree->lock);
            perform_tree_job(&tree->worker, job);
            pthread_mutex_unlock(&tree->lock);
        } else {
            perform_curve_job(&curve, job);
        }
        job->report.nanoseconds = (int64_t)(1e9 * (clock_seconds() - began));
        crew->run->stats->worker_tasks[index]++;
        source->hand_in(source->context, index, job);
    }
    arena_free(&curve.arena);
}

/* The work grows at least as N squared for N areas, and pays for a second thread from about N =
 * 45. */
int bound_worthwhile_workers(const railplan_city *city) {
    int64_t areas = city->count;
    return (int)max64(1, min64(areas * areas / 1000, RAILPLAN_MAX_THREADS));
}

int bound_workers(const struct run *run) {
    return run->probes.all_threads ? run->threads
                                   : min_int(run->threads, bound_worthwhile_workers(run->city));
}

void bound_work(struct run *run, const struct problem *problem, const struct job_source *source) {
    struct crew crew = {run, problem, source,
                        calloc((size_t)run->tree_workers, sizeof *crew.trees)};
    for (int i = 0; crew.trees && i < run->tree_workers; i++) {
        pthread_mutex_init(&crew.trees[i].lock, NULL);
        tree_worker_init(&crew.trees[i].worker, problem, run);
    }
    run->stats->count[RAILPLAN_COUNT_THREADS_TRIED] = (uint64_t)run->budgeted_threads;
    run->stats->count[RAILPLAN_COUNT_THREADS] =
        (uint64_t)pool_run(run->budgeted_threads, work, &crew);
    for (int i = 0; crew.trees && i < run->tree_workers; i++) {
        pthread_mutex_destroy(&crew.trees[i].lock);
        evidence_free(&crew.trees[i].worker);
        arena_free(&crew.trees[i].worker.arena);
    }
    free(crew.trees);
}

/* The memory budget is computed twice. The first budget assumes that no two areas share a line, and
 * serves only to refuse a run whose problem alone would not fit. The second budget uses the real
 * counts of the problem. */
bool bound_prepare(struct run *run, const struct problem **problem, struct arena *arena) {
    const struct tuning *tuning = run->probes.tuning ? run->probes.tuning : &DEFAULT_TUNING;
    int areas = run->city->count, workers = bound_workers(run);
    struct budget budget = budget_of(
        run, &(struct problem){tuning, .area_count = areas, .line_count = AXES * areas}, workers);
    struct memory_limits limits = {{INT64_MAX, ""}, {INT64_MAX, ""}};
    if (run->probes.memory ||
        !memory_is_trifling(footprint_add(budget.fixed, workers,
                                          footprint_add(budget.each_thread, 1, budget.each_tree))))
        limits = memory_limits(run->probes.memory);
    *problem = NULL;
    if (!budget_fit(&budget, workers, &limits, run) && budget.problem.touched > limits.touched.left)
        return false;
    if (!(*problem = problem_new(run->city, tuning, workers, run, arena)))
        return !arena->failed && (run_has_plans(run) || rough_plans(run, tuning));
    run->stats->count[RAILPLAN_COUNT_WORK] =
        (uint64_t)problem_work(*problem, BUILDING_WORK * (int64_t)areas);
    budget = budget_of(run, *problem, workers);
    return budget_fit(&budget, workers, &limits, run);
}

bool bound_run(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem;
    bool sound = bound_prepare(run, &problem, &arena);
    struct job_queue *queue =
        sound && problem ? job_queue_new(run, problem, bound_workers(run)) : NULL;
    if (queue) {
        struct job_source source = job_queue_source(queue);
        bound_work(run, problem, &source);
    }
    sound = queue ? job_queue_close(queue) : sound && !problem;
    arena_free(&arena);
    return sound;
}
