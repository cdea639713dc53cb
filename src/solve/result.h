#ifndef SOLVE_RESULT_H
#define SOLVE_RESULT_H

#include "core/run.h"

struct railplan_result {
    railplan_method method;
    railplan_kernel kernel;
    railplan_outcome outcome;
    double seconds, median_gap;
    uint64_t city_fingerprint;
    struct minima minima;
    struct run_stats stats;
};

/* The same in any order of the areas, as the results are. */
uint64_t result_fingerprint(const railplan_city *city);

#endif
