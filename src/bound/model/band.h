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

/* A K is live while the subtree may hold a plan below its cutoff. */
static inline bool band_is_live(const struct band *band, int i, const int64_t *cutoff) {
    return band->bound[i] < cutoff[i];
}

static inline int band_live_count(const struct band *band, const int64_t *cutoff) {
    int count = 0;
    for (int i = 0; i < band->width; i++)
        count += band_is_live(band, i, cutoff);
    return count;
}

#endif
