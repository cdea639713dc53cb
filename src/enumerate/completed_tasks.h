/* Which tasks are done, and the best that they found. A run keeps one only to save it, or to share
 * its work with other processes. Threads may call the functions at once. */
#ifndef RAILPLAN_ENUMERATE_COMPLETED_TASKS_H
#define RAILPLAN_ENUMERATE_COMPLETED_TASKS_H

#include "core/bytes.h"
#include "enumerate/kernel.h"

#include <pthread.h>

struct completed_tasks {
    const struct tables *tables;
    uint64_t tasks;
    uint64_t end; /* the turn at which the work limit is reached */
    pthread_mutex_t lock;
    struct tally tally;
    struct task_range {
        uint64_t first, end;
    } * done; /* rising, with none that touch */
    size_t count;
    bool out_of_memory;
};

void tally_merge(struct tally *into, const struct tally *from);

void completed_init(struct completed_tasks *completed, const struct tables *tables,
                    const struct tally *start);
void completed_destroy(struct completed_tasks *completed);

void completed_record(struct completed_tasks *completed, uint64_t turn, const struct tally *tally);
bool completed_has(struct completed_tasks *completed, uint64_t turn);
uint64_t completed_total(struct completed_tasks *completed);

/* A task counts as its even share of the assignments. To hand the tasks over is to forget them. */
void completed_save(struct completed_tasks *completed, bool then_forget, struct bytes *bytes);

/* Adds what the bytes hold, and scores their assignments again. */
void completed_restore(struct completed_tasks *completed, struct bytes *bytes);

#endif
