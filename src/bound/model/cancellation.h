/* Lets a job notice that the run has stopped, which is the only news that reaches a running job.
 *
 * A job that sees the stop ends its step and reports what it has. That can take seconds in a large
 * city or with many threads, so all the jobs share one small allowance of work after the stop. A
 * job that finds the allowance spent is abandoned: control jumps back to where the job began. No
 * caller can then mistake half a step for a whole one. So at a cancellation point, a job may hold
 * no memory except its report's and its worker's. */
#ifndef BOUND_MODEL_CANCELLATION_H
#define BOUND_MODEL_CANCELLATION_H

#include "core/run.h"

#include <setjmp.h>

enum { CANCEL_STRIDE = 1 << 18, POLLS_PER_ALLOWANCE = 16 };

struct cancellation {
    struct run *run;
    jmp_buf *abandon;  /* Where an abandoned job jumps to. With NULL, none is abandoned. */
    int64_t pass;      /* The most work between two points: one pass over the city. */
    int64_t allowance; /* In the same unit. */
    int64_t unpolled;  /* The work since a point last polled. */
};

/* Returns whether to stop. Call it every few milliseconds, since it also checks the time limit and
 * reports progress. */
static inline bool cancel_poll(const struct cancellation *cancel) {
    return run_should_stop(cancel->run);
}

/* Returns whether any thread's poll has seen a stop. This takes no time. */
static inline bool cancel_is_set(const struct cancellation *cancel) {
    return cancel->run->stop;
}

/* Marks a place where the job may be abandoned. */
static inline void cancel_point(struct cancellation *cancel) {
    if (!cancel->abandon)
        return;
    if ((cancel->unpolled += cancel->pass) > cancel->allowance / POLLS_PER_ALLOWANCE) {
        cancel->unpolled = 0;
        cancel_poll(cancel);
    }
    if (cancel_is_set(cancel) && (cancel->run->work_after_stop += cancel->pass) > cancel->allowance)
        longjmp(*cancel->abandon, 1);
}

/* Marks such a place in a loop over areas or lines, at one index in many. */
static inline void cancel_point_at(struct cancellation *cancel, int index) {
    if (index % CANCEL_STRIDE == 0)
        cancel_point(cancel);
}

#endif
