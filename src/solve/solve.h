/* These functions let the MPI front end, the benchmarks and the tests run a solve with their own
 * way of running the method. */
#ifndef SOLVE_SOLVE_H
#define SOLVE_SOLVE_H

#include "solve/options.h"

/* Does all that railplan_solve does, but calls `run_method` for the search itself. `run_method`
 * returns false if memory ran out. */
railplan_status solve_with(bool (*run_method)(struct run *run), const railplan_city *city,
                           const railplan_options *options, railplan_result **result,
                           railplan_error *error);

/* Describes a run that ran out of memory, and returns RAILPLAN_NO_MEMORY. If the run had a memory
 * budget, the message says how much it needed and which limit it met. */
railplan_status solve_shortage(const struct run *run, railplan_error *error);

#endif
