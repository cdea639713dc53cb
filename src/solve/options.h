#ifndef SOLVE_OPTIONS_H
#define SOLVE_OPTIONS_H

#include "core/run.h"

struct railplan_options {
    struct k_range *ranges; /* as given; none means every K */
    size_t range_count;
    double time_limit, work_limit, gap;
    railplan_progress_fn callback;
    void *context;
    char *checkpoint;
    double save_interval;
    railplan_warning_fn warn;
    void *warn_context;
    FILE *proof;
    int threads;
    railplan_method method;
    railplan_kernel kernel;
    bool plans_required, keep_results, repeatable;
    bool out_of_memory; /* a setter could not keep its value */
    struct run_probes probes;
};

railplan_options options_default(void);

/* Checks a copy of the options against the city, and replaces each "auto" with a choice, except for
 * threads. Its ranges become rising and separate, in the arena. */
railplan_status options_resolve(railplan_options *options, const railplan_city *city,
                                struct arena *arena, railplan_error *error);

/* Says why a solve would refuse these options, if it would. */
railplan_status options_check(const railplan_options *options, const railplan_city *city,
                              railplan_error *error);

#endif
