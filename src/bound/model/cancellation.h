/* A stop, which is all that reaches a job while it runs.
 *
 * In a small city a job ends the step that it is in, and reports. In a large one a step can take
 * seconds, so the job is abandoned in the middle: control jumps back to where it began. No caller
 * can then mistake half a step for a whole one. So at such a point a job may hold no memory but its
 * report's and its worker's. */
#ifndef BOUND_MODEL_CANCELLATION_H
#define BOUND_MODEL_CANCELLATION_H

#include "core/run.h"

#include <setjmp.h>

enum { CANCEL_STRIDE = 1 << 18 };

struct cancellation {
    struct run *run;
    jmp_buf *abandon; /* NULL in a small city */
};

/* Whether to stop. Call it every few milliseconds: it also keeps the clock and calls back. */
static inline bool cancel_poll(const struct cancellation *cancel) {
    return run_should_stop(cancel->run);
}

/* Whether any thread's poll has said so. This takes no time. */
static inline bool cancel_is_set(const struct cancellation *cancel) {
    return cancel->run->stop;
}

/* Where the job may be abandoned. */
static inline void cancel_point(const struct cancellation *cancel) {
    if (cancel->abandon && cancel_poll(cancel))
        longjmp(*cancel->abandon, 1);
}

/* The same in a loop over areas or lines, at one turn in many. */
static inline void cancel_point_at(const struct cancellation *cancel, int turn) {
    if (turn % CANCEL_STRIDE == 0)
        cancel_point(cancel);
}

#endif
