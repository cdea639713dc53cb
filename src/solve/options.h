#ifndef SOLVE_OPTIONS_H
#define SOLVE_OPTIONS_H

#include "core/run.h"

struct railplan_options {
    int threads;
    railplan_method method;
    railplan_kernel kernel;
    bool every_k, plans_required;
    size_t first_k, last_k;
    double time_limit;
    railplan_progress_fn callback;
    void *context;
    struct run_probes probes;
};

railplan_options options_default(void);

/* Checks the options against the city and replaces each "auto" with a choice, except for threads.
 */
railplan_status options_resolve(railplan_options *options, const railplan_city *city,
                                railplan_error *error);

#endif
