#ifndef SOLVE_RESULT_H
#define SOLVE_RESULT_H

#include "core/run.h"

struct railplan_result {
    railplan_method method;
    railplan_kernel kernel;
    railplan_outcome outcome;
    double seconds;
    struct minima minima;
    struct run_stats stats;
};

#endif
