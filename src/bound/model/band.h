/* Neighbouring K share a tree, since the prices that bound one are nearly as good for the next. */
#ifndef BOUND_MODEL_BAND_H
#define BOUND_MODEL_BAND_H

#include "core/city.h"

enum { MAX_BAND = 16 };

/* Index i stands for K = k + i, here and in every array of costs that goes with a band. */
struct band {
    int k, width;
    int64_t bound[MAX_BAND]; /* on every plan of the subtree that beats the best known */
};

#endif
