/* The top digits split the 3^N assignments into tasks, which the workers of the pool claim from an
 * atomic counter. Each worker keeps its own tally, the best assignment for each K, and the tallies
 * are merged at the end. Workers share a lock only when a checkpoint or a team needs a record of
 * the completed tasks. */
#include "enumerate/enumerate.h"

#include "enumerate/estimate.h"
#include "store/checkpoint.h"
#include "system/cpu.h"
#include "system/pool.h"

#include <math.h>

/* A thread with fewer assignments than this takes longer to start than it saves. */
enum { MIN_LEAVES_PER_WORKER = 40000000 };

/* So many assignments count as one unit of work, which is about a nanosecond. The figure lies
 * between the speeds of the AVX2 and AVX-512 kernels. */
enum { LEAVES_PER_WORK = 60 };

/* Each worker's state has its own cache lines, so that workers do not slow each other down. */
struct worker {
    alignas(CACHE_LINE) struct tally tally;
    struct filters *filters;
};

struct enumeration {
    struct run *run;
    const struct enumerate_team *team;
    const struct tables *tables;
    enumerate_kernel *kernel;
    struct worker *workers;
    struct completed_tasks completed;
    bool keeps_completed;
};

/* Runs one task on worker `index`, and returns false if the worker should end. In a team, the turn
 * comes from the team and not from the pool. */
static bool run_task(void *context, int index, uint64_t turn) {
    struct enumeration *e = context;
    turn = e->team ? e->team->claim(e->team->context, &e->completed) : turn;
    if (turn >= (e->team ? e->completed.tasks : e->completed.end))
        return false;
    if (e->run->checkpoint && completed_has(&e->completed, turn))
        return true;
    atomic_store_explicit(&e->run->fraction_done, (double)turn / (double)e->completed.tasks,
                          memory_order_relaxed);
    if (run_should_stop(e->run))
        return false;
    struct worker *worker = &e->workers[index];
    e->kernel(e->tables, turn, &worker->tally, worker->filters);
    if (e->keeps_completed)
        completed_record(&e->completed, turn, &worker->tally);
    return true;
}

static void save(void *context) {
    struct enumeration *e = context;
    struct bytes work = checkpoint_begin(e->run->checkpoint);
    digits_save(&e->tables->digits, &work);
    completed_save(&e->completed, false, &work);
    checkpoint_save(e->run->checkpoint, &work);
}

/* Copies the tally's plans to the run's minima. If every task is complete, each cost is optimal,
 * and so becomes the lower bound too. */
static void publish(const struct enumeration *e, const struct tally *tally, bool complete) {
    const railplan_city *city = e->run->city;
    for (int k = 0; k <= city->count; k++) {
        const struct best_assignment *best = &tally->best[k];
        if (best->turn == NO_TURN)
            continue;
        line_key lines[MAX_DIGITS];
        struct plan plan = {best->cost * e->tables->unit, 0, lines};
        for (int area = 0; area < city->count; area++)
            for (int axis = 0; axis < AXES; axis++)
                if (best->assignment.owners[axis] >> area & 1)
                    plan_add(&plan, line_key_of(axis, e->tables->area[area].at[axis]));
        minima_offer(e->run->minima, &plan);
        if (complete)
            minima_raise_bound(e->run->minima, k, plan.cost);
    }
}

/* Returns the first turn that the work limit does not allow. Tasks that a checkpoint has done are
 * free. Since tasks are claimed in order, a limit allows the same tasks on any number of
 * threads. */
static uint64_t end_of_work(struct enumeration *e) {
    double work_of_task = (double)e->tables->leaves_per_task / LEAVES_PER_WORK;
    double allowed = ceil(e->run->work_limit / work_of_task);
    if (allowed >= (double)(e->completed.tasks - completed_total(&e->completed)))
        return e->completed.tasks;
    uint64_t end = (uint64_t)allowed;
    for (uint64_t turn = 0, done = completed_total(&e->completed); turn < end && done; turn++)
        if (completed_has(&e->completed, turn)) {
            end++;
            done--;
        }
    return end;
}

static void run_tasks(struct enumeration *e, int workers) {
    struct run *run = e->run;
    struct tally *tally = &e->completed.tally;
    uint64_t *count = run->stats->count, resumed = completed_total(&e->completed), evaluated = 0;
    bool good_enough = run->minima->accepted_gap && minima_all_finished(run->minima);
    e->completed.end = end_of_work(e);
    count[RAILPLAN_COUNT_THREADS_TRIED] = good_enough ? 1 : (uint64_t)workers;
    workers = good_enough ? 1 : pool_run_tasks(workers, e->completed.tasks, run_task, e);
    for (int i = 0; i < workers; i++) {
        evaluated += run->stats->worker_tasks[i] = e->workers[i].tally.tasks;
        run->stats->rechecks += e->workers[i].tally.rechecks;
        tally_merge(tally, &e->workers[i].tally);
    }
    if (e->team)
        e->team->combine(e->team->context, &e->completed);
    evaluated = e->keeps_completed ? completed_total(&e->completed) - resumed : evaluated;
    /* The save comes before publish. If the tally's plans were saved among the minima, they would
     * win ties on resuming, and a resumed run could print other plans than an unbroken run. */
    if (run->checkpoint)
        save(e);
    publish(e, tally, resumed + evaluated == e->completed.tasks);
    count[RAILPLAN_COUNT_THREADS] = (uint64_t)workers;
    count[RAILPLAN_COUNT_TASKS] = e->completed.tasks;
    count[RAILPLAN_COUNT_LEAVES] = evaluated * e->tables->leaves_per_task;
    count[RAILPLAN_COUNT_WORK] = count[RAILPLAN_COUNT_LEAVES] / LEAVES_PER_WORK;
    if (e->completed.end < e->completed.tasks)
        run_stop(run, RAILPLAN_WORK_LIMIT_REACHED);
}

static bool resume_and_run(struct enumeration *e, int workers) {
    struct run *run = e->run;
    struct tally start = {0};
    estimate_minima(run, e->tables, &start);
    for (int i = 0; i < workers; i++)
        e->workers[i].tally = start;
    completed_init(&e->completed, e->tables, &start);
    if (run->checkpoint && run->checkpoint->work.size)
        completed_restore(&e->completed, &run->checkpoint->work);
    bool sound = !run->checkpoint || !run->checkpoint->work.failed;
    if (sound) {
        run->save = run->checkpoint ? save : NULL;
        run->save_context = e;
        run_tasks(e, workers);
    }
    run->save = NULL;
    run->save_context = NULL;
    completed_destroy(&e->completed);
    return sound && !e->completed.out_of_memory;
}

int enumerate_worthwhile_workers(const railplan_city *city) {
    int64_t workers = (int64_t)(power_of_3(city->count) / MIN_LEAVES_PER_WORKER);
    return (int)max64(1, min64(workers, RAILPLAN_MAX_THREADS));
}

bool enumerate_run(struct run *run, const struct enumerate_team *team) {
    int workers = run->threads_insisted || run->probes.all_threads
                      ? run->threads
                      : min_int(run->threads, enumerate_worthwhile_workers(run->city));
    struct arena arena = {0};
    struct enumeration e = {.run = run,
                            .team = team,
                            .keeps_completed = team || run->checkpoint,
                            .kernel = KERNEL_FOR(run->kernel, enumerate)};
    struct checkpoint *saved = run->checkpoint;
    struct digits digits = saved && saved->work.size
                               ? digits_restore(run->city->count, saved->version, &saved->work)
                               : digits_choose(run->city);
    if (team && team->agree)
        team->agree(&digits);
    e.tables = tables_new(run->city, &digits, &arena);
    if (e.tables) {
        workers = (int)min64(workers, (int64_t)e.tables->tasks);
        ARENA_NEW(&arena, e.workers, workers);
    }
    for (int i = 0; i < workers && e.workers && !arena.failed; i++)
        e.workers[i].filters = filters_new(e.tables, &arena);
    bool sound = e.workers && !arena.failed && resume_and_run(&e, workers);
    arena_free(&arena);
    return sound;
}
