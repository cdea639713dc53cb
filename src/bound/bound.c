#include "bound/bound.h"

#include "bound/jobs/perform.h"
#include "bound/schedule/board.h"
#include "bound/tree/evidence.h"
#include "system/pool.h"

struct crew {
    struct run *run;
    const struct problem *problem;
    const struct job_source *source;
};

static void work(void *context, int index) {
    struct crew *crew = context;
    const struct job_source *source = crew->source;
    struct arena arena = {0};
    struct worker *worker = NULL;
    for (struct job *job; (job = source->take(source->context, index));) {
        if (!worker && ARENA_NEW(&arena, worker, 1))
            worker_init(worker, crew->problem, crew->run, &arena);
        if (worker)
            perform(worker, job);
        job->report.out_of_memory |= !worker;
        crew->run->stats->worker_tasks[index]++;
        source->hand_in(source->context, index, job);
    }
    if (worker)
        evidence_free(worker);
    arena_free(&arena);
}

/* The work grows at least as N squared, and pays for a second thread from about 45 areas. */
int bound_worthwhile_workers(const railplan_city *city) {
    int64_t areas = city->count;
    return (int)max64(1, min64(areas * areas / 1000, RAILPLAN_MAX_THREADS));
}

int bound_workers(const struct run *run) {
    return run->probes.all_threads ? run->threads
                                   : min_int(run->threads, bound_worthwhile_workers(run->city));
}

void bound_work(struct run *run, const struct problem *problem, const struct job_source *source) {
    struct crew crew = {run, problem, source};
    run->stats->count[RAILPLAN_COUNT_THREADS] = (uint64_t)pool_run(bound_workers(run), work, &crew);
}

bool bound_run(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem =
        problem_new(run->city, run->probes.tuning, bound_workers(run), &arena);
    struct board *board = problem ? board_new(run, problem, bound_workers(run)) : NULL;
    bool sound = board != NULL;
    if (board) {
        struct job_source source = board_source(board);
        bound_work(run, problem, &source);
        sound = board_close(board);
    }
    arena_free(&arena);
    return sound;
}
