/* Implements the pool with pthreads. Workers claim tasks from one atomic counter, so they need no
 * lock. */
#include "system/pool.h"

#include "core/arith.h"
#include "platform/platform.h"

#include <pthread.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>

struct crew {
    atomic_int next_worker;
    void (*work)(void *context, int worker);
    void *context;
};

static void *thread_main(void *argument) {
    struct crew *crew = argument;
    crew->work(crew->context, crew->next_worker++);
    return NULL;
}

int pool_run(int workers, void (*work)(void *context, int worker), void *context) {
    struct crew crew = {1, work, context};
    pthread_t *threads = workers > 1 ? calloc((size_t)workers, sizeof(pthread_t)) : NULL;
    int running = 1;
    while (threads && running < workers &&
           !pthread_create(&threads[running], NULL, thread_main, &crew))
        platform_move_off_this_cpu(threads[running++]);
    work(context, 0);
    for (int i = 1; i < running; i++)
        pthread_join(threads[i], NULL);
    free(threads);
    return running;
}

struct task_list {
    alignas(CACHE_LINE) _Atomic uint64_t next;
    uint64_t count;
    bool (*run_task)(void *context, int worker, uint64_t task);
    void *context;
};

static void claim_tasks(void *context, int worker) {
    struct task_list *list = context;
    uint64_t task;
    do
        task = atomic_fetch_add_explicit(&list->next, 1, memory_order_relaxed);
    while (task < list->count && list->run_task(list->context, worker, task));
}

int pool_run_tasks(int workers, uint64_t tasks,
                   bool (*run_task)(void *context, int worker, uint64_t task), void *context) {
    struct task_list list = {.count = tasks, .run_task = run_task, .context = context};
    return pool_run(tasks < (uint64_t)workers ? (int)tasks : workers, claim_tasks, &list);
}

/* Slices are kept short, so that a caller who checks for a stop once in each slice sees it soon. */
enum { LONGEST_SLICE = 1 << 18 };

struct slices {
    int64_t slices, count;
    void (*run_slice)(void *context, int from, int to);
    void *context;
};

static bool run_one_slice(void *context, int worker, uint64_t slice) {
    (void)worker;
    const struct slices *all = context;
    all->run_slice(all->context, (int)(all->count * (int64_t)slice / all->slices),
                   (int)(all->count * (int64_t)(slice + 1) / all->slices));
    return true;
}

void pool_run_slices(int workers, int count, void (*run_slice)(void *context, int from, int to),
                     void *context) {
    int slices = workers * (1 + count / workers / LONGEST_SLICE);
    pool_run_tasks(workers, (uint64_t)slices, run_one_slice,
                   &(struct slices){slices, count, run_slice, context});
}
