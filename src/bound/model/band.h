/* A band is a run of neighbouring K that share one search tree. Sharing saves work, because the
 * prices that bound one K are nearly as good for the next (proof/relaxation.h defines prices). */
#ifndef BOUND_MODEL_BAND_H
#define BOUND_MODEL_BAND_H

#include "core/city.h"

enum { MAX_BAND = 16 };

/* The band covers `width` values of K, starting at k. Index i stands for K = k + i, here and in
 * every array of costs that goes with a band. */
struct band {
    int k, width;
    /* For each K, this is a lower bound on those plans of the node or subtree that beat the best
     * known plan. It is in the problem's units, and INT64_MAX means that there is no such plan. */
    int64_t bound[MAX_BAND];
};

#endif
