/* A run is one solve in progress. It holds what a method (`enumerate` or `bound`) is given, where
 * the method puts its results, and the conditions on which it stops. All the workers share one run,
 * and poll it with run_should_stop. */
#ifndef CORE_RUN_H
#define CORE_RUN_H

#include "core/city.h"
#include "core/minima.h"

/* A unit of work is about a nanosecond. A worker that polls after this many units sees a stop
 * within milliseconds. */
enum { WORK_BETWEEN_POLLS = 500000 };

struct run_stats {
    uint64_t count[RAILPLAN_COUNTS]; /* indexed by railplan_count */
    uint64_t rechecks; /* how often `enumerate` had to recheck a strip that passed its filter */
    uint64_t *worker_tasks;    /* for each thread allowed: the tasks or jobs that it did */
    struct gap_histogram gaps; /* scratch space for minima_summarise */
};

/* Probes let a test reach, on a small input, code that otherwise only large inputs reach. */
struct run_probes {
    bool all_threads;    /* use every thread, even for a small city */
    bool report_always;  /* call the progress callback at every poll */
    bool garbage_floats; /* replace proposed prices and shares with NaN, infinities and noise */
    int64_t memory;      /* the bytes of memory to assume, or 0 to ask the machine */
    const struct tuning *tuning; /* the tuning of `bound`, or NULL for the default */
};

struct run {
    const railplan_city *city;
    railplan_method method;
    railplan_kernel kernel;
    int threads;           /* the most threads that the run may use */
    bool threads_insisted; /* whether the caller named both `enumerate` and a number of threads */
    struct run_probes probes;
    /* `bound` may take this much memory, when it runs `budgeted_threads` threads that share
     * `tree_workers` workspaces for the tree phase (bound/budget.h). */
    struct footprint budget;
    int budgeted_threads, tree_workers;
    int64_t tree_budget; /* the bytes that the tree phase adds to the budget, once it starts */

    struct minima *minima; /* the results: the best plan and bound for each K */
    struct run_stats *stats;
    _Atomic double fraction_done; /* from 0 to 1; only `enumerate` sets it */

    bool repeatable;               /* whether the results must not depend on the threads' timing */
    double work_limit;             /* in units of work */
    double started, deadline;      /* as given by clock_seconds */
    railplan_progress_fn callback; /* the progress callback, or NULL */
    void *context;
    railplan_warning_fn warn; /* the warning callback, or NULL */
    void *warn_context;
    _Atomic double next_report; /* when the next progress report is due */
    atomic_bool reporting;      /* set while a thread reports progress, so that no other does */
    atomic_int stop;            /* the railplan_outcome that ended the run early, or 0 */
    _Atomic int64_t work_after_stop; /* counted by bound/model/cancellation.h */
    bool answered; /* whether the run ended with results, even if it also failed */

    struct proof *proof;           /* the proof being written, or NULL */
    _Atomic uint64_t proof_bytes;  /* the proof's size, with what is held back in memory */
    struct checkpoint *checkpoint; /* the checkpoint, or NULL */
    /* The method may set `save`, which writes a checkpoint. It is called every `save_interval`
     * seconds, by one thread at a time. */
    void (*save)(void *context);
    void *save_context;
    double save_interval;
    _Atomic double next_save;
    atomic_bool saving;

    /* If this is set, run_should_stop calls it first, while the worker holds no lock. An MPI run
     * uses it to answer other ranks. */
    void (*poll_hook)(void *context);
    void *poll_hook_context;
};

/* Returns the seconds on a monotonic clock. */
double clock_seconds(void);

/* Returns whether the run has stopped. Stops it if the deadline has passed or a plan was lost for
 * lack of memory. Also reports progress and saves a checkpoint when they are due. Every worker
 * calls this function every few milliseconds. */
bool run_should_stop(struct run *run);

/* Returns whether some K has a plan that costs less than building nothing. */
static inline bool run_has_plans(const struct run *run) {
    return minima_at(run->minima, run->minima->last_k)->cost < run->city->base_cost;
}

/* Passes the warning to the run's warning callback, if there is one. */
void run_warn(const struct run *run, const railplan_error *warning);

/* Ends the run early, from any thread. If the run has already stopped, the first reason stands. */
void run_stop(struct run *run, railplan_outcome reason);

#endif
