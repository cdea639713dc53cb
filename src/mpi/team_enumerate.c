/* The leader deals the top digits in hands, to each rank as it runs out, and the tallies meet at
 * the leader. Its own workers do the dealing between their tasks, so no thread has to poll. */
#include "mpi/team.h"

#include "core/arith.h"
#include "enumerate/enumerate.h"
#include "mpi/link.h"
#include "mpi/stop.h"

/* Hands shrink with the deck, so that a rank this many times slower than the rest ends with them.
 */
enum { SLOWEST_RANK = 4, MOST_TASKS_PER_THREAD = 64 };

/* The tasks from `next` to before `end`. */
struct hand {
    uint64_t next, end;
};

struct table {
    struct run *run;
    int workers_in_all;
    pthread_mutex_t lock;
    struct hand hand; /* the leader's is the whole deck */
};

/* ---- The other ranks ---- */

static uint64_t claim_from_leader(void *context, uint64_t tasks) {
    struct table *table = context;
    struct hand *hand = &table->hand;
    pthread_mutex_lock(&table->lock);
    if (hand->next == hand->end && hand->end < tasks) {
        link_send_value(&table->run->threads, sizeof table->run->threads, LEADER, TAG_ASK);
        link_receive_value(hand, sizeof *hand, LEADER, TAG_HAND);
    }
    uint64_t task = hand->next < hand->end ? hand->next++ : tasks;
    pthread_mutex_unlock(&table->lock);
    return task;
}

static void send_tally(void *context, struct tally *tally) {
    (void)context;
    link_send_value(tally, sizeof *tally, LEADER, TAG_TALLY);
}

/* ---- The leader ---- */

static void deal(struct table *table) {
    struct hand *deck = &table->hand;
    for (struct parcel ask; link_try_receive(&ask, ANY_RANK, TAG_ASK); parcel_free(&ask)) {
        int threads;
        parcel_get(&ask, &threads, sizeof threads);
        int64_t left = (int64_t)(deck->end - deck->next);
        int64_t each =
            min64(1 + left / SLOWEST_RANK / table->workers_in_all, MOST_TASKS_PER_THREAD);
        struct hand hand = {deck->next, deck->next + (uint64_t)min64(left, each * threads)};
        deck->next = hand.end;
        link_send_value(&hand, sizeof hand, ask.sender, TAG_HAND);
    }
}

static uint64_t claim_from_deck(void *context, uint64_t tasks) {
    struct table *table = context;
    struct hand *deck = &table->hand;
    pthread_mutex_lock(&table->lock);
    deck->end = tasks;
    deal(table);
    uint64_t task = deck->next < tasks ? deck->next++ : tasks;
    pthread_mutex_unlock(&table->lock);
    return task;
}

static void gather_tallies(void *context, struct tally *tally) {
    struct table *table = context;
    table->hand.next = table->hand.end; /* after a stop, what is left stays undealt */
    for (int missing = link_size() - 1, looks = 0; missing; looks++) {
        if (run_should_stop(table->run))
            stop_send();
        deal(table);
        struct parcel parcel;
        if (!link_try_receive(&parcel, ANY_RANK, TAG_TALLY)) {
            link_pause(looks);
            continue;
        }
        struct tally theirs;
        parcel_get(&parcel, &theirs, sizeof theirs);
        parcel_free(&parcel);
        tally_merge(tally, &theirs);
        missing--;
    }
}

void team_enumerate(struct run *run, int workers_in_all) {
    struct table table = {.run = run, .workers_in_all = workers_in_all};
    struct enumerate_share lead = {claim_from_deck, gather_tallies, &table};
    struct enumerate_share follow = {claim_from_leader, send_tally, &table};
    pthread_mutex_init(&table.lock, NULL);
    link_require_memory(enumerate_run_share(run, link_rank() == LEADER ? &lead : &follow));
    pthread_mutex_destroy(&table.lock);
}
