/* This header defines the result that railplan.h keeps opaque. solve.c fills in a result, and
 * result.c reads it. */
#ifndef SOLVE_RESULT_H
#define SOLVE_RESULT_H

#include "core/run.h"

struct railplan_result {
    railplan_method method;
    railplan_kernel kernel;
    railplan_outcome outcome;
    double seconds, median_gap, gap_95;
    uint64_t city_fingerprint;
    struct minima minima; /* each K's cost, lower bound and plan */
    struct run_stats stats;
};

/* Returns a hash of the city's areas. The hash ignores their order, because a result is valid for
 * any order. */
uint64_t result_fingerprint(const railplan_city *city);

#endif
