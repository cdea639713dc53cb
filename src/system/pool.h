/* The worker pool. The caller is worker 0, so the work gets done even if no thread will start. */
#ifndef CORE_POOL_H
#define CORE_POOL_H

#include <stdbool.h>
#include <stdint.h>

/* Runs `work` once on each of up to `workers` threads. Returns how many ran, numbered from 0. */
int pool_run(int workers, void (*work)(void *context, int worker), void *context);

/* Runs each of `tasks` once. Workers claim them in rising order, and a worker leaves when its task
 * returns false. Returns how many workers ran. */
int pool_run_tasks(int workers, uint64_t tasks,
                   bool (*run_task)(void *context, int worker, uint64_t task), void *context);

/* Runs the numbers below `count` in slices, at least one for each worker, from `from` to before
 * `to`. */
void pool_run_slices(int workers, int count, void (*run_slice)(void *context, int from, int to),
                     void *context);

#endif
