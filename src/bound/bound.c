#include "bound/bound.h"

#include "bound/heuristics/cover.h"
#include "bound/heuristics/grouping.h"
#include "bound/schedule/board.h"
#include "bound/tree/evidence.h"
#include "bound/tree/perform.h"
#include "store/checkpoint.h"
#include "system/pool.h"

/* A worker touches at most about 1 KiB for each area, so this many keep the total near 1 GiB. */
enum { MAX_WORKER_AREAS = 1 << 20 };

struct crew {
    struct run *run;
    const struct problem *problem;
    const struct job_source *source;
    struct pseudo_costs pseudo_costs;
};

static void work(void *context, int index) {
    struct crew *crew = context;
    const struct job_source *source = crew->source;
    struct arena arena = {0};
    struct worker *worker = NULL;
    for (struct job *job; (job = source->take(source->context, index));) {
        if (!worker && !arena.failed && crew->pseudo_costs.by_key)
            worker = worker_new(crew->run, crew->problem, &crew->pseudo_costs, &arena);
        if (worker)
            worker_perform(worker, job);
        crew->run->stats->worker_tasks[index]++;
        struct job_report failure = {.out_of_memory = true};
        source->settle(source->context, index, job, worker ? &worker->report : &failure);
    }
    if (worker)
        evidence_free(worker);
    arena_free(&arena);
}

/* The work grows at least as N squared, and pays for a second thread from about 45 areas. */
int bound_worthwhile_workers(const railplan_city *city) {
    int64_t areas = city->count;
    return (int)max64(1, min64(areas * areas / 1000, MAX_WORKER_AREAS / areas));
}

int bound_workers(const struct run *run) {
    return run->probes.all_threads ? run->threads
                                   : min_int(run->threads, bound_worthwhile_workers(run->city));
}

void bound_work(struct run *run, const struct problem *problem, const struct job_source *source) {
    struct arena arena = {0};
    struct crew crew = {.run = run, .problem = problem, .source = source};
    pseudo_costs_init(&crew.pseudo_costs, problem, &arena);
    run->stats->count[RAILPLAN_COUNT_THREADS] = (uint64_t)pool_run(bound_workers(run), work, &crew);
    arena_free(&arena);
}

/* Starts from a line through every area, all one way, and closes them one by one. */
static void plan_by_closing(struct network *network, struct greedy *greedy, struct minima *minima) {
    const struct problem *problem = network->problem;
    int axis = 2 * problem->first_line[1] > problem->line_count, count = 0;
    for (int line = problem->first_line[axis]; line < problem->first_line[axis + 1]; line++)
        network->lines[count++] = line;
    network_load(network, network->lines, count);
    greedy->must_finish = /* a resumed run has plans already */
        minima_at(minima, minima->last_k)->cost == problem->base_cost * problem->unit;
    greedy_spread(greedy, network, 0, 0, minima);
    greedy->must_finish = false;
}

/* Relative gaps are widest where the cost nears 0, and the cover's plans are good only there. */
static void plan_from_cover(struct network *network, struct greedy *greedy, struct cover *cover,
                            struct run *run) {
    if (!use_rule(cover->problem->tuning, RULE_cover) ||
        !cover_find(cover, run)) /* the other plans and bounds will do */
        return;
    int fewest = max_int(run->minima->first_k, cover->count - cover->count / 4);
    if (fewest > run->minima->last_k)
        return;
    network_load(network, cover->lines, cover->count);
    greedy_spread(greedy, network, fewest, 0, run->minima);
}

bool bound_start(struct run *run, const struct problem *problem) {
    if (!problem->area_count || (run->checkpoint && run->checkpoint->has_started))
        return true;
    struct arena arena = {0};
    struct network network;
    struct greedy greedy;
    struct cover cover;
    network_init(&network, problem, run->kernel, &arena);
    greedy_init(&greedy, problem, run, &arena);
    cover_init(&cover, problem, &arena);
    bool ready = !arena.failed;
    if (ready) {
        plan_by_closing(&network, &greedy, run->minima);
        plan_from_cover(&network, &greedy, &cover, run);
        ready = grouping_try(&network, run);
    }
    if (run->checkpoint)
        run->checkpoint->has_started = ready && !run->stop;
    arena_free(&arena);
    return ready;
}

bool bound_run(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem = problem_new(run->city, run->probes.tuning, &arena);
    struct board *board =
        problem && bound_start(run, problem) ? board_new(run, problem, bound_workers(run)) : NULL;
    bool sound = board != NULL;
    if (board) {
        struct job_source source = board_source(board);
        bound_work(run, problem, &source);
        sound = board_close(board);
    }
    arena_free(&arena);
    return sound;
}
