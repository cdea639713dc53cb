/* Sends and receives the messages between ranks. No other file calls MPI. Rank 0 is called the
 * leader, and the other ranks are its followers.
 *
 * Any thread may send and receive, because a mutex admits one thread to MPI at a time. A thread
 * that waits polls and pauses, because a blocking MPI call would spin on a core that a worker
 * needs. Any MPI error ends all ranks.
 *
 * Messages hold structures in this machine's own layout, so every rank must run the same build. */
#ifndef MPI_LINK_H
#define MPI_LINK_H

#include "core/bytes.h"

enum { LEADER = 0, ANY_RANK = -1 };

/* The kinds of message. TAG_JOB must stay last, because a worker's number is added to it. */
enum tag {
    TAG_SOLVE,     /* from the leader: options, then ranges, then a city; or empty to exit */
    TAG_STOP,      /* from the leader, once in each solve: the solve is over */
    TAG_THREADS,   /* to the leader: a rank's numbers of threads and CPUs */
    TAG_DIGITS,    /* from the leader: which area is which digit of the enumeration */
    TAG_ASK_BATCH, /* to the leader: a rank's completed tasks, and a request for more */
    TAG_BATCH,     /* from the leader: a rank's next tasks of the enumeration */
    TAG_COMPLETED, /* to the leader: a rank's last completed tasks */
    TAG_REPORT,    /* to the leader: a worker's report, and a request for its next job */
    TAG_STATS,     /* to the leader: the task count of each of a rank's workers */
    TAG_JOB,       /* from the leader: a worker's next job */
};

/* Copies the next `size` bytes of the message to `data`. Ends all ranks if the message is too
 * short. */
void message_get(struct bytes *message, void *data, size_t size);

/* Starts MPI, with the arguments of main. Call this before any other function here. */
void link_open(int *argc, char ***argv);

/* Waits until all posted messages are sent, and then shuts MPI down. */
void link_close(void);

/* These return this process's rank, and the number of ranks. */
int link_rank(void);
int link_size(void);

/* Sends a message to one rank, and returns once the caller may free the message. */
void link_send(const struct bytes *message, int rank, int tag);

/* Starts sending the message, takes ownership of it, and returns at once. Use this when the
 * receiver may be slow, or may itself be waiting to send. */
void link_post(struct bytes message, int rank, int tag);

/* Receives a message with this tag from *rank, or returns false if none has arrived. If *rank is
 * ANY_RANK, it is replaced by the sender. The caller frees the message. */
bool link_try_receive(struct bytes *message, int *rank, int tag);

/* Waits for a message with this tag from `rank`, and returns it. The caller frees the message. */
struct bytes link_receive(int rank, int tag);

/* These send and receive a message that is just the `size` bytes at `value`. Both wait. */
void link_send_value(const void *value, size_t size, int rank, int tag);
void link_receive_value(void *value, size_t size, int rank, int tag);

/* Sends the `size` bytes at `value` from the leader to every follower, and waits. */
void link_send_to_others(const void *value, size_t size, int tag);

/* Pauses a polling loop in which `polls` polls have found nothing. The first pauses only yield the
 * CPU. Later pauses sleep for longer and longer, up to half a millisecond. */
void link_pause(int polls);

/* Prints the cause and ends all ranks, since the others would wait for this rank forever. */
_Noreturn void link_abort(const char *cause);

/* Ends all ranks with "out of memory" unless `obtained` is true. */
static inline void link_require_memory(bool obtained) {
    if (!obtained)
        link_abort("out of memory");
}

#endif
