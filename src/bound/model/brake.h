/* A stop, which is all that reaches a job while it runs.
 *
 * In a small city a job ends the step that it is in, and reports. In a large one a step can take
 * seconds, so the job is abandoned in the middle: control jumps back to where it began. No caller
 * can then mistake half a step for a whole one. So at such a point a job may hold no memory but its
 * report's and its worker's. */
#ifndef BOUND_MODEL_BRAKE_H
#define BOUND_MODEL_BRAKE_H

#include "core/run.h"

#include <setjmp.h>

enum { BRAKE_STRIDE = 1 << 18 };

struct brake {
    struct run *run;
    jmp_buf *abandon; /* NULL in a small city */
};

/* Whether to stop. Call it every few milliseconds: it also keeps the clock and calls back. */
static inline bool brake_poll(const struct brake *brake) {
    return run_should_stop(brake->run);
}

/* Whether any thread's poll has said so. This takes no time. */
static inline bool brake_is_on(const struct brake *brake) {
    return brake->run->stop;
}

/* Where the job may be abandoned. */
static inline void brake_point(const struct brake *brake) {
    if (brake->abandon && brake_poll(brake))
        longjmp(*brake->abandon, 1);
}

/* The same in a loop over areas or lines, at one turn in many. */
static inline void brake_point_at(const struct brake *brake, int turn) {
    if (turn % BRAKE_STRIDE == 0)
        brake_point(brake);
}

#endif
