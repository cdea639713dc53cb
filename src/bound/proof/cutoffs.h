/* This file holds the test that prunes the search tree. The cutoff of a K is the cost of its best
 * known plan, in the problem's units. A subtree is cut once its bound reaches the cutoff at each K
 * of its band. Cutoffs fall whenever a cheaper plan is found, and never rise. */
#ifndef BOUND_PROOF_CUTOFFS_H
#define BOUND_PROOF_CUTOFFS_H

#include "bound/model/band.h"
#include "bound/model/problem.h"
#include "core/minima.h"

/* Returns the cutoff of k, which must be in the range of `minima`. */
static inline int64_t cutoff_of(const struct problem *problem, const struct minima *minima, int k) {
    return minima_at(minima, k)->cost / problem->unit;
}

/* Returns whether K = band->k + i is live, which means that the subtree may still hold a plan below
 * cutoff[i]. */
static inline bool band_is_live(const struct band *band, int i, const int64_t *cutoff) {
    return band->bound[i] < cutoff[i];
}

/* Fills `cutoff` with the current cutoff of each K of the band, and returns whether any K is
 * live. */
static inline bool band_survives(const struct band *band, const struct problem *problem,
                                 const struct minima *minima, int64_t *cutoff) {
    bool live = false;
    for (int i = 0; i < band->width; i++) {
        cutoff[i] = cutoff_of(problem, minima, band->k + i);
        live |= band_is_live(band, i, cutoff);
    }
    return live;
}

#endif
