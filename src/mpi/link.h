/* The messages between ranks. Threads take turns at MPI, and a rank that waits pauses between
 * polls, because a blocking call would spin on a core that a worker needs. Any MPI error ends the
 * job. */
#ifndef MPI_LINK_H
#define MPI_LINK_H

#include "core/bytes.h"

enum { LEADER = 0, ANY_RANK = -1 };

enum tag {
    TAG_SOLVE,     /* from the leader: a city to solve, or an empty message to exit */
    TAG_STOP,      /* from the leader, once in each solve */
    TAG_THREADS,   /* to the leader: threads and CPUs */
    TAG_DIGITS,    /* from the leader: which area is which digit of the enumeration */
    TAG_ASK_BATCH, /* to the leader: a rank has no tasks of the enumeration left; with its completed
                    */
    TAG_BATCH,     /* from the leader: its next ones */
    TAG_COMPLETED, /* to the leader: the last of its completed */
    TAG_REPORT,    /* to the leader: a worker's last job, and a request for the next */
    TAG_STATS,     /* to the leader: a rank's last message of a solve */
    TAG_JOB,       /* from the leader; this plus the worker's number */
};

/* A message is bytes in this machine's own layout, so every rank must run the same build. This
 * takes the next of them. */
void message_get(struct bytes *message, void *data, size_t size);

void link_open(int *argc, char ***argv);
void link_close(void);
int link_rank(void);
int link_size(void);

void link_send(const struct bytes *message, int rank, int tag);
void link_send_to_others(const struct bytes *message, int tag);

/* Takes over the message, and does not wait: the rank may be slow, or itself waiting to send. */
void link_post(struct bytes message, int rank, int tag);

/* The first replaces ANY_RANK with the sender. */
bool link_try_receive(struct bytes *message, int *rank, int tag);
struct bytes link_receive(int rank, int tag);

/* The same for a message that holds just one value. */
void link_send_value(const void *value, size_t size, int rank, int tag);
void link_receive_value(void *value, size_t size, int rank, int tag);

/* Yields at first, and then sleeps longer the more `polls` have found nothing. */
void link_pause(int polls);

/* Ends the whole job, since the other ranks would wait for this one. */
_Noreturn void link_abort(const char *cause);

static inline void link_require_memory(bool obtained) {
    if (!obtained)
        link_abort("out of memory");
}

#endif
