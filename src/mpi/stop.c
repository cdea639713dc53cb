#include "mpi/stop.h"

#include "mpi/link.h"

#include <stdatomic.h>

static atomic_bool passed;

void stop_send(void) {
    if (!atomic_exchange(&passed, true))
        for (int rank = LEADER + 1; rank < link_size(); rank++)
            link_post((struct bytes){0}, rank, TAG_STOP);
}

bool stop_passed(void) {
    struct bytes message;
    if (!passed && link_rank() != LEADER && link_try_receive(&message, &(int){LEADER}, TAG_STOP)) {
        bytes_free(&message);
        passed = true;
    }
    return passed;
}
