/* The worker pool runs all of the library's parallel work. Each call starts its own threads and
 * joins them before it returns. The calling thread is worker 0, so the work gets done even if no
 * thread can be started. */
#ifndef CORE_POOL_H
#define CORE_POOL_H

#include <stdbool.h>
#include <stdint.h>

/* Calls `work` once on each of up to `workers` threads, with worker numbers from 0. Returns how
 * many workers ran, which is at least 1. */
int pool_run(int workers, void (*work)(void *context, int worker), void *context);

/* Calls `run_task` once for each task from 0 to tasks - 1, on up to `workers` threads. Workers
 * claim tasks in rising order. A worker whose task returns false claims no more, so tasks are left
 * undone if every worker does so. Returns how many workers ran. */
int pool_run_tasks(int workers, uint64_t tasks,
                   bool (*run_task)(void *context, int worker, uint64_t task), void *context);

/* Splits the numbers from 0 to count - 1 into even slices, at least as many as there are workers,
 * and calls `run_slice` once for each. A slice includes `from` but not `to`, and may be empty. */
void pool_run_slices(int workers, int count, void (*run_slice)(void *context, int from, int to),
                     void *context);

#endif
