/* One solve in progress: what a method is given, where it puts its findings, and when it stops. */
#ifndef CORE_RUN_H
#define CORE_RUN_H

#include "core/city.h"
#include "core/minima.h"

/* A unit of work is about a nanosecond. With this many, a stop is seen in milliseconds. */
enum { WORK_BETWEEN_POLLS = 500000 };

struct run_stats {
    uint64_t count[RAILPLAN_COUNTS]; /* indexed by railplan_count */
    uint64_t rechecks;               /* strips that passed the filter of enumerate */
    uint64_t *worker_tasks;          /* one for each thread allowed */
    struct gap_histogram gaps;
};

/* Switches with which tests reach, on small inputs, what only large ones reach otherwise. */
struct run_probes {
    bool all_threads;    /* even for a small job */
    bool report_always;  /* call back at every chance to stop */
    bool garbage_floats; /* replace proposed prices and shares with NaN, infinities and noise */
    int64_t memory;      /* in bytes, in place of what the machine has, unless 0 */
    const struct tuning *tuning; /* of bound, or NULL for the default */
};

struct run {
    const railplan_city *city;
    railplan_method method;
    railplan_kernel kernel;
    int threads;
    bool threads_insisted; /* enumerate and its threads were both asked for by name */
    struct run_probes probes;
    struct footprint budget; /* of bound: the memory that it may take, on so many threads */
    int budgeted_threads, tree_workers;
    int64_t tree_budget; /* The bytes that the tree phase adds to the budget, once it starts. */

    struct minima *minima;
    struct run_stats *stats;
    _Atomic double fraction_done; /* kept by enumerate */

    bool repeatable;
    double work_limit; /* in the units above */
    double started, deadline;
    railplan_progress_fn callback;
    void *context;
    railplan_warning_fn warn; /* or NULL */
    void *warn_context;
    _Atomic double next_report;
    atomic_bool reporting;
    atomic_int stop; /* 0, or the railplan_outcome that ended the run early */
    _Atomic int64_t work_after_stop;
    bool answered; /* it has ended with results, though perhaps in a failure too */

    struct proof *proof;           /* or NULL */
    _Atomic uint64_t proof_bytes;  /* written, or still to be */
    struct checkpoint *checkpoint; /* or NULL */
    void (*save)(void *context);   /* set by the method, and called at each interval */
    void *save_context;
    double save_interval;
    _Atomic double next_save;
    atomic_bool saving;

    /* If set, workers call it whenever they ask whether to stop, and hold no lock. */
    void (*poll_hook)(void *context);
    void *poll_hook_context;
};

/* Seconds on a monotonic clock. */
double clock_seconds(void);

/* Checks the clock and calls back if it is time to. Workers call this every few milliseconds. */
bool run_should_stop(struct run *run);

static inline bool run_has_plans(const struct run *run) {
    return minima_at(run->minima, run->minima->last_k)->cost < run->city->base_cost;
}

void run_warn(const struct run *run, const railplan_error *warning);

/* Ends the run early. The first reason given stands. */
void run_stop(struct run *run, railplan_outcome reason);

#endif
