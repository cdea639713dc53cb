/* A stop, which is all that reaches a job while it runs. */
#ifndef BOUND_MODEL_BRAKE_H
#define BOUND_MODEL_BRAKE_H

#include "core/run.h"

struct brake {
    struct run *run;
};

/* Whether to stop. Call it every few milliseconds: it also keeps the clock and calls back. */
static inline bool brake_poll(const struct brake *brake) {
    return run_should_stop(brake->run);
}

/* Whether any thread's poll has said so. This takes no time. */
static inline bool brake_is_on(const struct brake *brake) {
    return brake->run->stop;
}

#endif
