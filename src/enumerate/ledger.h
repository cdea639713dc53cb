/* Which tasks are done, and the best that they found. A run keeps one only to save it, or to share
 * its work with other processes. Threads may call the functions at once. */
#ifndef RAILPLAN_ENUMERATE_LEDGER_H
#define RAILPLAN_ENUMERATE_LEDGER_H

#include "core/bytes.h"
#include "enumerate/kernel.h"

#include <pthread.h>

struct ledger {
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

void ledger_init(struct ledger *ledger, const struct tables *tables, const struct tally *start);
void ledger_destroy(struct ledger *ledger);

void ledger_record(struct ledger *ledger, uint64_t turn, const struct tally *tally);
bool ledger_has(struct ledger *ledger, uint64_t turn);
uint64_t ledger_total(struct ledger *ledger);

/* A task counts as its even share of the assignments. To hand the tasks over is to forget them. */
void ledger_save(struct ledger *ledger, bool hand_over, struct bytes *bytes);

/* Adds what the bytes hold, and scores their assignments again. */
void ledger_restore(struct ledger *ledger, struct bytes *bytes);

#endif
