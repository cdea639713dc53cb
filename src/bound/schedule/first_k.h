/* In a large city, K = 2 and 3 can be proved long before all the roots have had a visit, and
 * they are the ones that get built. So they have a part of the work to themselves. */
#ifndef BOUND_SCHEDULE_FIRST_K_H
#define BOUND_SCHEDULE_FIRST_K_H

#include "bound/proof/boxes.h"
#include "bound/schedule/progress.h"

struct first_k {
    double part; /* of all the work; 0 in a small city */
    bool boxes_begun[BOX_LINES + 1];
};

void first_k_init(struct first_k *first, const struct progress *progress);

/* Gives a search of boxes, if one is due now that the run has done so much work. */
bool first_k_boxes(struct first_k *first, const struct progress *progress, int64_t all_work,
                   struct job *job);

#endif
