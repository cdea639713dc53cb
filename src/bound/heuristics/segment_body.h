/* The including file defines KERNEL_NAME. The compiler vectorises the loop. */
#include "bound/heuristics/segment.h"

#include <stdlib.h>

int64_t KERNEL_NAME(const struct problem *problem, const int32_t *other,
                    const struct segment *segment) {
    const int32_t *position = problem->member_position;
    const int64_t *weight = problem->member_weight;
    int64_t change = 0;
    for (int member = segment->first_member; member < segment->end_member; member++) {
        int32_t at = position[member];
        int32_t rest =
            min_int(other[member], min_int(abs(at - segment->before), abs(at - segment->after)));
        change += weight[member] * (min_int(rest, abs(at - segment->opening)) -
                                    min_int(rest, abs(at - segment->closing)));
    }
    return change;
}
