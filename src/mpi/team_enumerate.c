/* The leader deals the top digits in hands, to each rank as it runs out, and each request brings it
 * that rank's completed. Its own workers do the dealing between their tasks, so no thread has to
 * poll.
 */
#include "mpi/team.h"

#include "enumerate/enumerate.h"
#include "mpi/stop.h"

#include <pthread.h>

/* Hands shrink with the deck, so that a rank this many times slower than the rest ends with them.
 */
enum { SLOWEST_RANK = 4, MOST_TASKS_PER_THREAD = 64 };

struct table {
    struct run *run;
    int workers_in_all;
    pthread_mutex_t lock;
    uint64_t next;      /* the leader's: the top of the deck */
    struct bytes batch; /* the others': turns, with the number of tasks as the last of all */
    bool played_out;
};

/* ---- The other ranks ---- */

static void receive_digits(struct digits *digits) {
    link_receive_value(digits, sizeof *digits, LEADER, TAG_DIGITS);
}

static void send_completed(const struct table *table, struct completed_tasks *completed,
                           enum tag tag) {
    struct bytes bytes = {0};
    bytes_put(&bytes, (uint64_t)table->run->threads);
    completed_save(completed, true, &bytes);
    link_send(&bytes, LEADER, (int)tag);
    bytes_free(&bytes);
}

static uint64_t claim_from_leader(void *context, struct completed_tasks *completed) {
    struct table *table = context;
    uint64_t turn = completed->tasks;
    pthread_mutex_lock(&table->lock);
    if (!table->played_out && table->batch.read == table->batch.size) {
        bytes_free(&table->batch);
        send_completed(table, completed, TAG_ASK);
        table->batch = link_receive(LEADER, TAG_BATCH);
    }
    if (!table->played_out)
        message_get(&table->batch, &turn, sizeof turn);
    table->played_out = turn == completed->tasks;
    pthread_mutex_unlock(&table->lock);
    return turn;
}

static void send_last_completed(void *context, struct completed_tasks *completed) {
    send_completed(context, completed, TAG_TALLY);
}

/* ---- The leader ---- */

static void send_digits(struct digits *digits) {
    link_send_to_others(&(struct bytes){(uint8_t *)digits, .size = sizeof *digits}, TAG_DIGITS);
}

/* Frees the message, and returns the sender's threads. */
static int64_t accept_completed(struct bytes *message, struct completed_tasks *completed) {
    int64_t threads = (int64_t)bytes_get(message, RAILPLAN_MAX_THREADS);
    completed_restore(completed, message);
    bytes_free(message);
    return threads;
}

static uint64_t draw(struct table *table, struct completed_tasks *completed) {
    while (table->next < completed->end && completed_has(completed, table->next))
        table->next++;
    return table->next < completed->end ? table->next++ : completed->tasks;
}

static void deal(struct table *table, struct completed_tasks *completed) {
    struct bytes ask;
    for (int rank = ANY_RANK; link_try_receive(&ask, &rank, TAG_ASK); rank = ANY_RANK) {
        int64_t left = (int64_t)(completed->tasks - table->next);
        int64_t each =
            min64(1 + left / SLOWEST_RANK / table->workers_in_all, MOST_TASKS_PER_THREAD);
        struct bytes batch = {0};
        uint64_t turn = 0;
        for (int64_t size = each * accept_completed(&ask, completed);
             size-- && turn < completed->tasks;) {
            turn = draw(table, completed);
            bytes_append(&batch, &turn, sizeof turn);
        }
        link_post(batch, rank, TAG_BATCH);
    }
}

static uint64_t claim_from_deck(void *context, struct completed_tasks *completed) {
    struct table *table = context;
    pthread_mutex_lock(&table->lock);
    deal(table, completed);
    uint64_t turn = draw(table, completed);
    pthread_mutex_unlock(&table->lock);
    return turn;
}

static void gather_ledgers(void *context, struct completed_tasks *completed) {
    struct table *table = context;
    table->next = completed->tasks; /* after a stop, what is left stays undealt */
    for (int missing = link_size() - 1, looks = 0; missing; looks++) {
        if (run_should_stop(table->run))
            stop_send();
        deal(table, completed);
        struct bytes message;
        if (!link_try_receive(&message, &(int){ANY_RANK}, TAG_TALLY)) {
            link_pause(looks);
            continue;
        }
        accept_completed(&message, completed);
        missing--;
    }
}

void team_enumerate(struct run *run, int workers_in_all) {
    struct table table = {.run = run, .workers_in_all = workers_in_all};
    struct enumerate_team lead = {claim_from_deck, gather_ledgers, &table, send_digits};
    struct enumerate_team follow = {claim_from_leader, send_last_completed, &table, receive_digits};
    pthread_mutex_init(&table.lock, NULL);
    team_require(run, enumerate_run_in_team(run, link_rank() == LEADER ? &lead : &follow));
    pthread_mutex_destroy(&table.lock);
    bytes_free(&table.batch);
}
