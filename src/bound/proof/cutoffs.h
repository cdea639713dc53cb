/* The cut: a subtree is dropped once its bound reaches the cutoff of each of its K. A cutoff is the
 * cost of a real plan, in the problem's units. A cheaper one may arrive at any time. */
#ifndef BOUND_PROOF_CUTOFFS_H
#define BOUND_PROOF_CUTOFFS_H

#include "bound/model/band.h"
#include "bound/model/problem.h"
#include "core/minima.h"

static inline int64_t cutoff_of(const struct problem *problem, const struct minima *minima, int k) {
    return minima_at(minima, k)->cost / problem->unit;
}

/* A K is live while the subtree may hold a plan below its cutoff. */
static inline bool band_is_live(const struct band *band, int i, const int64_t *cutoff) {
    return band->bound[i] < cutoff[i];
}

/* Reads the band's cutoffs afresh, and says whether any of its K is live. */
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
