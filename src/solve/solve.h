#ifndef SOLVE_SOLVE_H
#define SOLVE_SOLVE_H

#include "solve/options.h"

/* railplan_solve with the caller's way to run the method, which returns false for lack of memory.
 */
railplan_status solve_with(bool (*run_method)(struct run *run), const railplan_city *city,
                           const railplan_options *options, railplan_result **result,
                           railplan_error *error);

/* Says what a run that ran out of memory needed, and which limit it met. */
railplan_status solve_shortage(const struct run *run, railplan_error *error);

#endif
