#include "mpi/link.h"

#include "cli/message.h"
#include "cli/status.h"
#include "core/arith.h"

#include <mpi.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SHORTEST_PAUSE = 20000, LONGEST_PAUSE = 500000 }; /* nanoseconds */
enum { EAGER_LOOKS = 500 }; /* most answers come sooner than a sleeping thread would wake */

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int own_rank, rank_count;
static MPI_Request *posted; /* for each other rank */

void link_abort(const char *cause) {
    say("rank %d: %s", own_rank, cause);
    pthread_mutex_lock(&turn);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILED);
    abort();
}

void parcel_put(struct parcel *parcel, const void *data, size_t size) {
    if (parcel->size + size >= parcel->room) {
        parcel->room = 2 * parcel->room + size + 1;
        char *grown = realloc(parcel->bytes, parcel->room);
        link_require_memory(grown);
        parcel->bytes = grown;
    }
    memcpy(parcel->bytes + parcel->size, data, size);
    parcel->size += size;
}

void parcel_get(struct parcel *parcel, void *data, size_t size) {
    if (size > parcel->size - parcel->read)
        link_abort("a message is too short; every rank must run the same build");
    memcpy(data, parcel->bytes + parcel->read, size);
    parcel->read += size;
}

void parcel_free(struct parcel *parcel) {
    free(parcel->bytes);
    *parcel = (struct parcel){0};
}

void link_open(int *argc, char ***argv) {
    int provided;
    MPI_Init_thread(argc, argv, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
    if (provided < MPI_THREAD_SERIALIZED)
        link_abort("this MPI library does not support threads");
}

void link_close(void) {
    for (int i = 0; posted && i < rank_count - 1; i++)
        MPI_Wait(&posted[i], MPI_STATUS_IGNORE);
    free(posted);
    MPI_Finalize();
}

int link_rank(void) {
    return own_rank;
}

int link_size(void) {
    return rank_count;
}

void link_pause(int looks) {
    if (looks < EAGER_LOOKS) {
        sched_yield();
        return;
    }
    long nanoseconds =
        (long)min64(LONGEST_PAUSE, (int64_t)SHORTEST_PAUSE * (1 + looks - EAGER_LOOKS));
    nanosleep(&(struct timespec){.tv_nsec = nanoseconds}, NULL);
}

/* Called with the turn held, which it lends out while it waits. */
static void await(MPI_Request request) {
    for (int looks = 0, done = 0; MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE), !done;
         looks++) {
        pthread_mutex_unlock(&turn);
        link_pause(looks);
        pthread_mutex_lock(&turn);
    }
}

void link_send(const struct parcel *parcel, int rank, int tag) {
    MPI_Request request;
    pthread_mutex_lock(&turn);
    MPI_Isend(parcel->bytes, (int)parcel->size, MPI_BYTE, rank, tag, MPI_COMM_WORLD, &request);
    await(request);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    pthread_mutex_unlock(&turn);
}

void link_post_to_others(int tag) {
    posted = calloc((size_t)rank_count, sizeof(MPI_Request));
    link_require_memory(posted);
    pthread_mutex_lock(&turn);
    for (int rank = LEADER + 1; rank < rank_count; rank++)
        MPI_Isend(NULL, 0, MPI_BYTE, rank, tag, MPI_COMM_WORLD, &posted[rank - 1]);
    pthread_mutex_unlock(&turn);
}

bool link_try_receive(struct parcel *parcel, int rank, int tag) {
    int found = 0, size = 0;
    MPI_Message message;
    MPI_Status status;
    pthread_mutex_lock(&turn);
    /* A probe that finds nothing then lets messages in, so only a second one can see them. */
    for (int probe = 0; probe < 2 && !found; probe++)
        MPI_Improbe(rank == ANY_RANK ? MPI_ANY_SOURCE : rank, tag, MPI_COMM_WORLD, &found, &message,
                    &status);
    if (found) {
        MPI_Get_count(&status, MPI_BYTE, &size);
        *parcel = (struct parcel){
            .bytes = malloc((size_t)size + 1), .size = (size_t)size, .sender = status.MPI_SOURCE};
        if (parcel->bytes)
            MPI_Mrecv(parcel->bytes, size, MPI_BYTE, &message, MPI_STATUS_IGNORE);
    }
    pthread_mutex_unlock(&turn);
    link_require_memory(!found || parcel->bytes);
    return found;
}

struct parcel link_receive(int rank, int tag) {
    struct parcel parcel;
    for (int looks = 0; !link_try_receive(&parcel, rank, tag); looks++)
        link_pause(looks);
    return parcel;
}

void link_send_value(const void *value, size_t size, int rank, int tag) {
    struct parcel parcel = {0};
    parcel_put(&parcel, value, size);
    link_send(&parcel, rank, tag);
    parcel_free(&parcel);
}

void link_receive_value(void *value, size_t size, int rank, int tag) {
    struct parcel parcel = link_receive(rank, tag);
    parcel_get(&parcel, value, size);
    parcel_free(&parcel);
}

void link_send_to_others(const struct parcel *parcel, int tag) {
    for (int rank = LEADER + 1; rank < link_size(); rank++)
        link_send(parcel, rank, tag);
}
