/* Every send is an MPI_Isend and every receive starts with an MPI_Improbe, so that a thread can
 * release the mutex while it waits. */
#include "mpi/link.h"

#include "cli/message.h"
#include "core/arith.h"

#include <mpi.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SHORTEST_PAUSE = 20000, LONGEST_PAUSE = 500000 }; /* nanoseconds */

/* So many polls yield and do not sleep, because most replies come sooner than a sleeping thread
 * would wake. */
enum { YIELDING_POLLS = 500 };

static pthread_mutex_t mpi_lock = PTHREAD_MUTEX_INITIALIZER;
static int own_rank, rank_count;

/* The list of messages from link_post that MPI may still be sending. */
static struct pending_send {
    MPI_Request request;
    struct bytes message;
    struct pending_send *next;
} * pending;

void link_abort(const char *cause) {
    say("rank %d: %s", own_rank, cause);
    pthread_mutex_lock(&mpi_lock);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILED);
    abort();
}

void message_get(struct bytes *message, void *data, size_t size) {
    if (size > message->size - message->read)
        link_abort("a message is too short; every rank must run the same build");
    memcpy(data, message->data + message->read, size);
    message->read += size;
}

void link_open(int *argc, char ***argv) {
    int provided;
    MPI_Init_thread(argc, argv, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
    if (provided < MPI_THREAD_SERIALIZED)
        link_abort("this MPI library does not support threads");
}

static void free_delivered(void) {
    for (struct pending_send **link = &pending, *entry; (entry = *link);) {
        int done;
        MPI_Test(&entry->request, &done, MPI_STATUS_IGNORE);
        if (done) {
            *link = entry->next;
            bytes_free(&entry->message);
            free(entry);
        } else {
            link = &entry->next;
        }
    }
}

void link_close(void) {
    while (pending)
        free_delivered();
    MPI_Finalize();
}

int link_rank(void) {
    return own_rank;
}

int link_size(void) {
    return rank_count;
}

void link_pause(int polls) {
    if (polls < YIELDING_POLLS) {
        sched_yield();
        return;
    }
    long nanoseconds =
        (long)min64(LONGEST_PAUSE, (int64_t)SHORTEST_PAUSE * (1 + polls - YIELDING_POLLS));
    nanosleep(&(struct timespec){.tv_nsec = nanoseconds}, NULL);
}

/* Waits for the request to complete. The caller holds mpi_lock, which is released during each
 * pause. */
static void await(MPI_Request request) {
    for (int polls = 0, done = 0; MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE), !done;
         polls++) {
        pthread_mutex_unlock(&mpi_lock);
        link_pause(polls);
        pthread_mutex_lock(&mpi_lock);
    }
}

void link_send(const struct bytes *message, int rank, int tag) {
    MPI_Request request;
    link_require_memory(!message->failed);
    pthread_mutex_lock(&mpi_lock);
    MPI_Isend(message->data, (int)message->size, MPI_BYTE, rank, tag, MPI_COMM_WORLD, &request);
    await(request);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    pthread_mutex_unlock(&mpi_lock);
}

void link_post(struct bytes message, int rank, int tag) {
    struct pending_send *entry = malloc(sizeof *entry);
    link_require_memory(entry && !message.failed);
    pthread_mutex_lock(&mpi_lock);
    free_delivered();
    *entry = (struct pending_send){.message = message, .next = pending};
    pending = entry;
    MPI_Isend(message.data, (int)message.size, MPI_BYTE, rank, tag, MPI_COMM_WORLD,
              &pending->request);
    /* NOLINTNEXTLINE(clang-analyzer-optin.mpi.MPI-Checker): free_delivered ends the request */
    pthread_mutex_unlock(&mpi_lock);
}

bool link_try_receive(struct bytes *message, int *rank, int tag) {
    int found = 0, size = 0;
    MPI_Message matched;
    MPI_Status status;
    pthread_mutex_lock(&mpi_lock);
    /* A probe that finds nothing may go on to take in new messages, which only a second probe can
     * see. */
    for (int probe = 0; probe < 2 && !found; probe++)
        MPI_Improbe(*rank == ANY_RANK ? MPI_ANY_SOURCE : *rank, tag, MPI_COMM_WORLD, &found,
                    &matched, &status);
    if (found) {
        MPI_Get_count(&status, MPI_BYTE, &size);
        *message = (struct bytes){malloc((size_t)size + 1), .size = (size_t)size};
        *rank = status.MPI_SOURCE;
        if (message->data)
            MPI_Mrecv(message->data, size, MPI_BYTE, &matched, MPI_STATUS_IGNORE);
    }
    pthread_mutex_unlock(&mpi_lock);
    link_require_memory(!found || message->data);
    return found;
}

struct bytes link_receive(int rank, int tag) {
    struct bytes message;
    for (int polls = 0; !link_try_receive(&message, &rank, tag); polls++)
        link_pause(polls);
    return message;
}

void link_send_value(const void *value, size_t size, int rank, int tag) {
    link_send(&(struct bytes){(uint8_t *)value, .size = size}, rank, tag);
}

void link_receive_value(void *value, size_t size, int rank, int tag) {
    struct bytes message = link_receive(rank, tag);
    message_get(&message, value, size);
    bytes_free(&message);
}

void link_send_to_others(const void *value, size_t size, int tag) {
    for (int rank = LEADER + 1; rank < link_size(); rank++)
        link_send_value(value, size, rank, tag);
}
