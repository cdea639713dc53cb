/* Runs the method `enumerate` on all ranks. The leader gives out the tasks in the order of their
 * turns (see enumerate/tables.h). Its own workers take one task at a time. A follower asks for a
 * batch of tasks whenever it runs out, and its request carries the tasks that it has completed and
 * its best assignments.
 *
 * The leader's workers answer those requests between their own tasks, so no thread is set aside to
 * poll. */
#include "mpi/team.h"

#include "enumerate/enumerate.h"
#include "mpi/stop.h"

#include <pthread.h>

/* A batch has 1 + (tasks left) / (SLOWEST_RANK * all threads) tasks for each thread of the rank, up
 * to MOST_TASKS_PER_THREAD. Batches thus shrink towards the end, and a rank that is SLOWEST_RANK
 * times slower than the others still finishes with them. */
enum { SLOWEST_RANK = 4, MOST_TASKS_PER_THREAD = 64 };

/* Where the workers of one rank get their tasks. */
struct task_supply {
    struct run *run;
    int workers_in_all;
    pthread_mutex_t lock;
    uint64_t next; /* on the leader: the next turn to give out */
    /* On a follower: its turns. A turn equal to the number of tasks means that no work is left. */
    struct bytes batch;
    bool none_left;
};

/* ---- The followers ---- */

static void receive_digits(struct digits *digits) {
    link_receive_value(digits, sizeof *digits, LEADER, TAG_DIGITS);
}

static void send_completed(const struct task_supply *supply, struct completed_tasks *completed,
                           enum tag tag) {
    struct bytes bytes = {0};
    bytes_put(&bytes, (uint64_t)supply->run->threads);
    completed_save(completed, true, &bytes);
    link_send(&bytes, LEADER, (int)tag);
    bytes_free(&bytes);
}

static uint64_t claim_from_leader(void *context, struct completed_tasks *completed) {
    struct task_supply *supply = context;
    uint64_t turn = completed->tasks;
    pthread_mutex_lock(&supply->lock);
    if (!supply->none_left && supply->batch.read == supply->batch.size) {
        bytes_free(&supply->batch);
        send_completed(supply, completed, TAG_ASK_BATCH);
        supply->batch = link_receive(LEADER, TAG_BATCH);
    }
    if (!supply->none_left)
        message_get(&supply->batch, &turn, sizeof turn);
    supply->none_left = turn == completed->tasks;
    pthread_mutex_unlock(&supply->lock);
    return turn;
}

static void send_last_completed(void *context, struct completed_tasks *completed) {
    send_completed(context, completed, TAG_COMPLETED);
}

/* ---- The leader ---- */

static void send_digits(struct digits *digits) {
    link_send_to_others(digits, sizeof *digits, TAG_DIGITS);
}

/* Adds a follower's completed tasks to the leader's, frees the message, and returns the follower's
 * number of threads. */
static int64_t accept_completed(struct bytes *message, struct completed_tasks *completed) {
    int64_t threads = (int64_t)bytes_get(message, RAILPLAN_MAX_THREADS);
    completed_restore(completed, message);
    bytes_free(message);
    return threads;
}

/* Gives out the next turn, and skips any that a checkpoint has done. Returns the number of tasks if
 * no turn is left within the work limit. */
static uint64_t next_turn(struct task_supply *supply, struct completed_tasks *completed) {
    while (supply->next < completed->end && completed_has(completed, supply->next))
        supply->next++;
    return supply->next < completed->end ? supply->next++ : completed->tasks;
}

static void send_batches(struct task_supply *supply, struct completed_tasks *completed) {
    struct bytes request;
    for (int rank = ANY_RANK; link_try_receive(&request, &rank, TAG_ASK_BATCH); rank = ANY_RANK) {
        int64_t left = (int64_t)(completed->tasks - supply->next);
        int64_t each =
            min64(1 + left / SLOWEST_RANK / supply->workers_in_all, MOST_TASKS_PER_THREAD);
        struct bytes batch = {0};
        uint64_t turn = 0;
        for (int64_t size = each * accept_completed(&request, completed);
             size-- && turn < completed->tasks;) {
            turn = next_turn(supply, completed);
            bytes_append(&batch, &turn, sizeof turn);
        }
        link_post(batch, rank, TAG_BATCH);
    }
}

static uint64_t claim_on_leader(void *context, struct completed_tasks *completed) {
    struct task_supply *supply = context;
    pthread_mutex_lock(&supply->lock);
    send_batches(supply, completed);
    uint64_t turn = next_turn(supply, completed);
    pthread_mutex_unlock(&supply->lock);
    return turn;
}

/* Waits for every follower's last completed tasks, once the leader's own workers have ended. */
static void gather_completed(void *context, struct completed_tasks *completed) {
    struct task_supply *supply = context;
    /* After a stop, the remaining tasks must not be given out. */
    supply->next = completed->tasks;
    for (int missing = link_size() - 1, polls = 0; missing; polls++) {
        if (run_should_stop(supply->run))
            stop_send();
        send_batches(supply, completed);
        struct bytes message;
        if (!link_try_receive(&message, &(int){ANY_RANK}, TAG_COMPLETED)) {
            link_pause(polls);
            continue;
        }
        accept_completed(&message, completed);
        missing--;
    }
}

void team_enumerate(struct run *run, int workers_in_all) {
    struct task_supply supply = {.run = run, .workers_in_all = workers_in_all};
    struct enumerate_team lead = {claim_on_leader, gather_completed, &supply, send_digits};
    struct enumerate_team follow = {claim_from_leader, send_last_completed, &supply,
                                    receive_digits};
    pthread_mutex_init(&supply.lock, NULL);
    team_require(run, enumerate_run(run, link_rank() == LEADER ? &lead : &follow));
    pthread_mutex_destroy(&supply.lock);
    bytes_free(&supply.batch);
}
