/* Splits the 3^N assignments by their top digits across the pool. Each worker keeps its own tally,
 * and the tallies meet once, at the end. */
#include "enumerate/enumerate.h"

#include "core/cpu.h"
#include "core/pool.h"
#include "enumerate/estimate.h"

/* With less work than this, a thread takes longer to start than it saves. */
enum { MIN_LEAVES_PER_WORKER = 20000000 };

struct worker {
    struct narrow_costs narrow;
    struct tally tally;
};

struct enumeration {
    struct run *run;
    const struct enumerate_share *share;
    const struct tables *tables;
    enumerate_kernel *kernel;
    struct worker *workers;
    uint64_t tasks;
};

static bool run_task(void *context, int index, uint64_t turn) {
    const struct enumeration *e = context;
    uint64_t task = e->share ? e->share->claim(e->share->context, e->tasks) : turn;
    atomic_store_explicit(&e->run->fraction_done, (double)task / (double)e->tasks,
                          memory_order_relaxed);
    if (task == e->tasks || run_should_stop(e->run))
        return false;
    struct worker *worker = &e->workers[index];
    e->kernel(e->tables, task, &worker->tally, &worker->narrow);
    return true;
}

void tally_merge(struct tally *into, const struct tally *from) {
    for (int k = 0; k <= MAX_DIGITS; k++) {
        const struct best_assignment *held = &into->best[k], *other = &from->best[k];
        if (other->cost < held->cost || (other->cost == held->cost && other->task < held->task))
            into->best[k] = *other;
    }
    into->tasks += from->tasks;
}

static void publish(const struct enumeration *e, const struct tally *tally) {
    const railplan_city *city = e->run->city;
    for (int k = 0; k <= city->count; k++) {
        const struct best_assignment *best = &tally->best[k];
        if (best->task == NO_TASK)
            continue;
        line_key lines[MAX_DIGITS];
        struct plan plan = {best->cost * e->tables->unit, 0, lines};
        for (int area = 0; area < city->count; area++)
            for (int axis = 0; axis < AXES; axis++)
                if (best->assignment.owners[axis] >> area & 1)
                    plan_add(&plan, line_key_of(axis, city->areas[area].at[axis]));
        minima_offer(e->run->minima, &plan);
        if (tally->tasks == e->tasks)
            minima_raise_bound(e->run->minima, k, plan.cost);
    }
    e->run->stats->count[RAILPLAN_COUNT_LEAVES] =
        tally->tasks * power_of_3(city->count - e->tables->top_digits);
}

static void walk_share(struct enumeration *e, int workers) {
    struct tally tally = {0};
    estimate_minima(e->run, e->tables, &tally);
    for (int i = 0; i < workers; i++)
        e->workers[i].tally = tally;
    bool good_enough = e->run->minima->accepted_gap && minima_all_finished(e->run->minima);
    workers = good_enough ? 1 : pool_run_tasks(workers, e->tasks, run_task, e);
    e->run->stats->count[RAILPLAN_COUNT_THREADS] = (uint64_t)workers;
    for (int i = 0; i < workers; i++) {
        e->run->stats->worker_tasks[i] = e->workers[i].tally.tasks;
        tally_merge(&tally, &e->workers[i].tally);
    }
    if (e->share)
        e->share->combine(e->share->context, &tally);
    publish(e, &tally);
}

int enumerate_worthwhile_workers(const railplan_city *city) {
    int64_t shares = (int64_t)(power_of_3(city->count) / MIN_LEAVES_PER_WORKER);
    return (int)max64(1, min64(shares, RAILPLAN_MAX_THREADS));
}

bool enumerate_run_share(struct run *run, const struct enumerate_share *share) {
    int workers = run->probes.all_threads
                      ? run->threads
                      : min_int(run->threads, enumerate_worthwhile_workers(run->city));
    struct arena arena = {0};
    struct enumeration e = {
        .run = run, .share = share, .kernel = KERNEL_FOR(run->kernel, enumerate)};
    e.tables = tables_new(run->city, &arena);
    bool ready = e.tables && ARENA_NEW(&arena, e.workers, workers);
    if (ready) {
        e.tasks = power_of_3(e.tables->top_digits);
        walk_share(&e, workers);
    }
    arena_free(&arena);
    return ready;
}

bool enumerate_run(struct run *run) {
    return enumerate_run_share(run, NULL);
}
