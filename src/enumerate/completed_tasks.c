/* The completed tasks are kept as sorted ranges. Tasks finish roughly in order, so the ranges stay
 * few even when the tasks are very many. */
#include "enumerate/completed_tasks.h"

#include <stdlib.h>
#include <string.h>

void tally_merge(struct tally *into, const struct tally *from) {
    for (int k = 0; k <= MAX_DIGITS; k++) {
        const struct best_assignment *held = &into->best[k], *other = &from->best[k];
        if (other->cost < held->cost || (other->cost == held->cost && other->turn < held->turn))
            into->best[k] = *other;
    }
}

void completed_init(struct completed_tasks *completed, const struct tables *tables,
                    const struct tally *start) {
    *completed =
        (struct completed_tasks){.tables = tables, .tasks = tables->tasks, .tally = *start};
    pthread_mutex_init(&completed->lock, NULL);
}

void completed_destroy(struct completed_tasks *completed) {
    pthread_mutex_destroy(&completed->lock);
    free(completed->done);
}

/* Returns the index of the first range whose end is at least `task`. */
static size_t range_from(const struct completed_tasks *completed, uint64_t task) {
    size_t low = 0;
    for (size_t high = completed->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (completed->done[middle].end < task)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Inserts the range, and joins it with any ranges that it overlaps or touches. */
static void mark_done(struct completed_tasks *completed, struct task_range range) {
    struct task_range *done = realloc(completed->done, (completed->count + 1) * sizeof *done);
    completed->out_of_memory |= !done;
    if (!done)
        return;
    completed->done = done;
    size_t first = range_from(completed, range.first), end = first;
    for (; end < completed->count && done[end].first <= range.end; end++) {
        range.first = done[end].first < range.first ? done[end].first : range.first;
        range.end = done[end].end > range.end ? done[end].end : range.end;
    }
    memmove(&done[first + 1], &done[end], (completed->count - end) * sizeof *done);
    done[first] = range;
    completed->count = completed->count + 1 - (end - first);
}

void completed_record(struct completed_tasks *completed, uint64_t turn, const struct tally *tally) {
    uint64_t task = task_at_turn(completed->tables, turn);
    pthread_mutex_lock(&completed->lock);
    tally_merge(&completed->tally, tally);
    mark_done(completed, (struct task_range){task, task + 1});
    pthread_mutex_unlock(&completed->lock);
}

bool completed_has(struct completed_tasks *completed, uint64_t turn) {
    uint64_t task = task_at_turn(completed->tables, turn);
    pthread_mutex_lock(&completed->lock);
    size_t range = range_from(completed, task + 1);
    bool has = range < completed->count && completed->done[range].first <= task;
    pthread_mutex_unlock(&completed->lock);
    return has;
}

uint64_t completed_total(struct completed_tasks *completed) {
    uint64_t total = 0;
    pthread_mutex_lock(&completed->lock);
    for (size_t i = 0; i < completed->count; i++)
        total += completed->done[i].end - completed->done[i].first;
    pthread_mutex_unlock(&completed->lock);
    return total;
}

/* Returns the assignment as a number in base 3. This is the inverse of assignment_of. */
static uint64_t number_of(struct assignment assignment, int areas) {
    uint64_t number = 0;
    for (int area = areas - 1; area >= 0; area--)
        number = 3 * number + (assignment.owners[0] >> area & 1) +
                 2 * (assignment.owners[1] >> area & 1);
    return number;
}

void completed_save(struct completed_tasks *completed, bool then_forget, struct bytes *bytes) {
    const struct tables *tables = completed->tables;
    const struct best_assignment *best = completed->tally.best;
    pthread_mutex_lock(&completed->lock);
    bytes_put(bytes, completed->count);
    for (size_t i = 0; i < completed->count; i++) {
        bytes_put(bytes, completed->done[i].first * tables->leaves_per_task);
        bytes_put(bytes, completed->done[i].end * tables->leaves_per_task);
    }
    completed->count = then_forget ? 0 : completed->count;
    uint64_t found = 0;
    for (int k = 0; k <= tables->areas; k++)
        found += best[k].turn != NO_TURN;
    bytes_put(bytes, found);
    for (int k = 0; k <= tables->areas; k++)
        if (best[k].turn != NO_TURN)
            bytes_put(bytes, number_of(best[k].assignment, tables->areas));
    pthread_mutex_unlock(&completed->lock);
}

/* Merges a saved assignment into the tally. Its turn is worked out again from its digits, so that
 * ties fall as they would in an unbroken run. */
static void restore_assignment(struct completed_tasks *completed, uint64_t number) {
    const struct tables *tables = completed->tables;
    const struct digits *digits = &tables->digits;
    struct assignment assignment = assignment_of(number, 0, tables->areas);
    uint64_t owners = (assignment.owners[0] | assignment.owners[1]) >> digits->low;
    uint64_t parts = power_of_3(digits->split),
             part = owners % (UINT64_C(1) << digits->middle) % parts;
    uint64_t task = number / power_of_3(digits->low + digits->middle) * parts + part;
    struct best_assignment found = {0, task - task % SORTED_TASKS, assignment};
    while (task_at_turn(tables, found.turn) != task)
        found.turn++;
    int64_t cost[PADDED_AREAS];
    assignment_costs(tables, found.assignment, cost);
    for (int area = 0; area < tables->areas; area++)
        found.cost += cost[area];
    struct tally with_it = completed->tally;
    with_it.best[assignment_lines(found.assignment)] = found;
    tally_merge(&completed->tally, &with_it);
}

void completed_restore(struct completed_tasks *completed, struct bytes *bytes) {
    uint64_t leaves = power_of_3(completed->tables->areas),
             each = completed->tables->leaves_per_task;
    pthread_mutex_lock(&completed->lock);
    for (size_t ranges = bytes_get_count(bytes, SIZE_MAX); ranges--;) {
        uint64_t first = (bytes_get(bytes, leaves) + each - 1) / each;
        uint64_t end = bytes_get(bytes, leaves) / each;
        if (first < end)
            mark_done(completed, (struct task_range){first, end});
    }
    for (size_t found = bytes_get_count(bytes, MAX_DIGITS + 1); found--;)
        restore_assignment(completed, bytes_get(bytes, leaves - 1));
    pthread_mutex_unlock(&completed->lock);
    bytes->failed |= bytes->read != bytes->size;
}
