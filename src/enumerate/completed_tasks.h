/* Records which tasks of the enumeration are done, and the best assignments that they found. A run
 * records its tasks only if it saves checkpoints or shares its work with other processes. Between
 * completed_init and completed_destroy, several threads may call the completed_ functions at
 * once. */
#ifndef RAILPLAN_ENUMERATE_COMPLETED_TASKS_H
#define RAILPLAN_ENUMERATE_COMPLETED_TASKS_H

#include "core/bytes.h"
#include "enumerate/kernel.h"

#include <pthread.h>

struct completed_tasks {
    const struct tables *tables;
    uint64_t tasks;
    uint64_t end; /* the first turn that the work limit does not allow */
    pthread_mutex_t lock;
    struct tally tally;
    struct task_range {
        uint64_t first, end;
    } * done; /* `count` ranges of task numbers, in rising order; no two touch */
    size_t count;
    bool out_of_memory;
};

/* For each K, keeps the cheaper of the two tallies' assignments in `into`. The earlier turn wins a
 * tie, so the order of merging does not matter. */
void tally_merge(struct tally *into, const struct tally *from);

/* Starts a record with no task done and a copy of the tally `start`. The tables must outlive the
 * record. */
void completed_init(struct completed_tasks *completed, const struct tables *tables,
                    const struct tally *start);
void completed_destroy(struct completed_tasks *completed);

/* Marks the task of this turn as done, and merges the worker's tally into the record's. Sets
 * `out_of_memory` if the task cannot be marked. */
void completed_record(struct completed_tasks *completed, uint64_t turn, const struct tally *tally);

/* Returns whether the task of this turn is done. */
bool completed_has(struct completed_tasks *completed, uint64_t turn);

/* Returns the number of tasks that are done. */
uint64_t completed_total(struct completed_tasks *completed);

/* Appends the ranges of completed tasks and the best assignments to `bytes`, as docs/formats.md
 * describes. If `then_forget` is true, it then clears the ranges, so that an MPI rank reports each
 * task only once. */
void completed_save(struct completed_tasks *completed, bool then_forget, struct bytes *bytes);

/* Adds what completed_save wrote to the record, and computes each assignment's cost again. Sets
 * bytes->failed if the bytes are damaged or any are left over. */
void completed_restore(struct completed_tasks *completed, struct bytes *bytes);

#endif
