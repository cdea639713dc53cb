/* The including file defines KERNEL_NAME. The compiler vectorises the loop. */
#include "bound/heuristics/stretch.h"

#include <stdlib.h>

int64_t KERNEL_NAME(const struct problem *problem, const int32_t *other,
                    const struct stretch *stretch) {
    const int32_t *position = problem->stop_position;
    const int64_t *weight = problem->stop_weight;
    int64_t change = 0;
    for (int stop = stretch->first_stop; stop < stretch->end_stop; stop++) {
        int32_t at = position[stop];
        int32_t rest =
            min_int(other[stop], min_int(abs(at - stretch->before), abs(at - stretch->after)));
        change += weight[stop] * (min_int(rest, abs(at - stretch->opening)) -
                                  min_int(rest, abs(at - stretch->closing)));
    }
    return change;
}
