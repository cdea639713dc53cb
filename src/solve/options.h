/* This header defines the options that railplan.h keeps opaque. The setters only store their
 * values, which are checked when a solve starts and the city is known. */
#ifndef SOLVE_OPTIONS_H
#define SOLVE_OPTIONS_H

#include "core/run.h"

struct railplan_options {
    struct k_range *ranges; /* the K to solve, as given; every K if there are no ranges */
    size_t range_count;
    double time_limit, work_limit, gap;
    railplan_progress_fn callback;
    void *context;
    char *checkpoint; /* an owned copy of the path, or NULL */
    double save_interval;
    railplan_warning_fn warn;
    void *warn_context;
    FILE *proof;
    int threads;
    railplan_method method;
    railplan_kernel kernel;
    bool plans_required, keep_results, repeatable;
    bool out_of_memory; /* A setter could not store its value, so the solve must fail. */
    struct run_probes probes;
};

/* Returns the default options, which own no memory. */
railplan_options options_default(void);

/* Checks the options against the city, and replaces an automatic method or kernel with a real
 * choice. A thread count of 0 is left for the caller. The ranges of K are replaced with sorted
 * ranges that do not overlap, allocated in `arena`, so `options` must be a shallow copy of the
 * user's options. */
railplan_status options_resolve(railplan_options *options, const railplan_city *city,
                                struct arena *arena, railplan_error *error);

/* Refuses options whose values are invalid for the city or contradict each other. This is the first
 * step of options_resolve, and it changes only `error`. */
railplan_status options_check(const railplan_options *options, const railplan_city *city,
                              railplan_error *error);

#endif
