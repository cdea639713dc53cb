/* This module lets a job (job.h) notice that the run has stopped. No other news reaches a running
 * job.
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
    jmp_buf *abandon;  /* where an abandoned job jumps to, or NULL to abandon no job */
    int64_t pass;      /* the work charged at each point: one pass over the city */
    int64_t allowance; /* the work that all jobs together may do after a stop */
    int64_t unpolled;  /* the work since a point last called cancel_poll */
};

/* Returns whether to stop. A job must call this function every few milliseconds, since the call
 * also checks the time limit and reports progress. */
static inline bool cancel_poll(const struct cancellation *cancel) {
    return run_should_stop(cancel->run);
}

/* Returns whether any thread's poll has seen a stop. It only reads a flag. */
static inline bool cancel_is_set(const struct cancellation *cancel) {
    return cancel->run->stop;
}

/* Marks a cancellation point, and polls now and then. After a stop, it charges one pass to the
 * allowance, and does not return if the allowance is spent. */
static inline void cancel_point(struct cancellation *cancel) {
    if (!cancel->abandon)
        return;
    if ((cancel->unpolled += cancel->pass) > cancel->allowance / POLLS_PER_ALLOWANCE) {
        cancel->unpolled = 0;
        cancel_poll(cancel);
    }
    if (cancel_is_set(cancel) &&
        atomic_fetch_add(&cancel->run->work_after_stop, cancel->pass) >= cancel->allowance)
        longjmp(*cancel->abandon, 1);
}

/* Marks a cancellation point in a loop over areas or lines, at one index in CANCEL_STRIDE. */
static inline void cancel_point_at(struct cancellation *cancel, int index) {
    if (index % CANCEL_STRIDE == 0)
        cancel_point(cancel);
}

#endif
