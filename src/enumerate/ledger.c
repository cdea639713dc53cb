#include "enumerate/ledger.h"

#include <stdlib.h>
#include <string.h>

void tally_merge(struct tally *into, const struct tally *from) {
    for (int k = 0; k <= MAX_DIGITS; k++) {
        const struct best_assignment *held = &into->best[k], *other = &from->best[k];
        if (other->cost < held->cost || (other->cost == held->cost && other->turn < held->turn))
            into->best[k] = *other;
    }
}

void ledger_init(struct ledger *ledger, const struct tables *tables, const struct tally *start) {
    *ledger = (struct ledger){.tables = tables, .tasks = tables->tasks, .tally = *start};
    pthread_mutex_init(&ledger->lock, NULL);
}

void ledger_destroy(struct ledger *ledger) {
    pthread_mutex_destroy(&ledger->lock);
    free(ledger->done);
}

/* The first range that ends at `task` or later. */
static size_t range_from(const struct ledger *ledger, uint64_t task) {
    size_t low = 0;
    for (size_t high = ledger->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (ledger->done[middle].end < task)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void mark_done(struct ledger *ledger, struct task_range range) {
    struct task_range *done = realloc(ledger->done, (ledger->count + 1) * sizeof *done);
    ledger->out_of_memory |= !done;
    if (!done)
        return;
    ledger->done = done;
    size_t first = range_from(ledger, range.first), end = first;
    for (; end < ledger->count && done[end].first <= range.end; end++) {
        range.first = done[end].first < range.first ? done[end].first : range.first;
        range.end = done[end].end > range.end ? done[end].end : range.end;
    }
    memmove(&done[first + 1], &done[end], (ledger->count - end) * sizeof *done);
    done[first] = range;
    ledger->count = ledger->count + 1 - (end - first);
}

void ledger_record(struct ledger *ledger, uint64_t turn, const struct tally *tally) {
    uint64_t task = task_at_turn(ledger->tables, turn);
    pthread_mutex_lock(&ledger->lock);
    tally_merge(&ledger->tally, tally);
    mark_done(ledger, (struct task_range){task, task + 1});
    pthread_mutex_unlock(&ledger->lock);
}

bool ledger_has(struct ledger *ledger, uint64_t turn) {
    uint64_t task = task_at_turn(ledger->tables, turn);
    pthread_mutex_lock(&ledger->lock);
    size_t range = range_from(ledger, task + 1);
    bool has = range < ledger->count && ledger->done[range].first <= task;
    pthread_mutex_unlock(&ledger->lock);
    return has;
}

uint64_t ledger_total(struct ledger *ledger) {
    uint64_t total = 0;
    pthread_mutex_lock(&ledger->lock);
    for (size_t i = 0; i < ledger->count; i++)
        total += ledger->done[i].end - ledger->done[i].first;
    pthread_mutex_unlock(&ledger->lock);
    return total;
}

static uint64_t leaves_per_task(const struct tables *tables) {
    return power_of_3(tables->areas) / tables->tasks;
}

static uint64_t number_of(struct assignment assignment, int areas) {
    uint64_t number = 0;
    for (int area = areas - 1; area >= 0; area--)
        number = 3 * number + (assignment.owners[0] >> area & 1) +
                 2 * (assignment.owners[1] >> area & 1);
    return number;
}

void ledger_save(struct ledger *ledger, bool hand_over, struct bytes *bytes) {
    const struct tables *tables = ledger->tables;
    const struct best_assignment *best = ledger->tally.best;
    pthread_mutex_lock(&ledger->lock);
    bytes_put(bytes, ledger->count);
    for (size_t i = 0; i < ledger->count; i++) {
        bytes_put(bytes, ledger->done[i].first * leaves_per_task(tables));
        bytes_put(bytes, ledger->done[i].end * leaves_per_task(tables));
    }
    ledger->count = hand_over ? 0 : ledger->count;
    uint64_t found = 0;
    for (int k = 0; k <= tables->areas; k++)
        found += best[k].turn != NO_TURN;
    bytes_put(bytes, found);
    for (int k = 0; k <= tables->areas; k++)
        if (best[k].turn != NO_TURN)
            bytes_put(bytes, number_of(best[k].assignment, tables->areas));
    pthread_mutex_unlock(&ledger->lock);
}

static void restore_assignment(struct ledger *ledger, uint64_t number) {
    const struct tables *tables = ledger->tables;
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
    struct tally with_it = ledger->tally;
    with_it.best[assignment_lines(found.assignment)] = found;
    tally_merge(&ledger->tally, &with_it);
}

void ledger_restore(struct ledger *ledger, struct bytes *bytes) {
    uint64_t leaves = power_of_3(ledger->tables->areas), each = leaves_per_task(ledger->tables);
    pthread_mutex_lock(&ledger->lock);
    for (size_t ranges = bytes_get_count(bytes, SIZE_MAX); ranges--;) {
        uint64_t first = (bytes_get(bytes, leaves) + each - 1) / each;
        uint64_t end = bytes_get(bytes, leaves) / each;
        if (first < end)
            mark_done(ledger, (struct task_range){first, end});
    }
    for (size_t found = bytes_get_count(bytes, MAX_DIGITS + 1); found--;)
        restore_assignment(ledger, bytes_get(bytes, leaves - 1));
    pthread_mutex_unlock(&ledger->lock);
    bytes->failed |= bytes->read != bytes->size;
}
