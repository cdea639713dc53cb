/* The flag is never cleared, because a process of railplan-mpi solves at most one city. */
#include "mpi/stop.h"

#include "mpi/link.h"

#include <stdatomic.h>

static atomic_bool announced;

void stop_send(void) {
    if (!atomic_exchange(&announced, true))
        for (int rank = LEADER + 1; rank < link_size(); rank++)
            link_post((struct bytes){0}, rank, TAG_STOP);
}

bool stop_announced(void) {
    struct bytes message;
    if (!announced && link_rank() != LEADER &&
        link_try_receive(&message, &(int){LEADER}, TAG_STOP)) {
        bytes_free(&message);
        announced = true;
    }
    return announced;
}
