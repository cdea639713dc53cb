/* This file chooses which K share a tree. A "band" is up to MAX_BAND consecutive K that are
 * searched in one tree, which saves work because the prices that bound one K are nearly as good for
 * the next. Each K first gets a root of its own, and the bounds of those roots decide the bands. */
#ifndef BOUND_SCHEDULE_BANDS_H
#define BOUND_SCHEDULE_BANDS_H

#include "bound/schedule/progress.h"

/* If k has a bounded root that is not yet in a band or being searched, finds the run of consecutive
 * such K around it, divides that run into bands, and merges the roots of each band. Otherwise does
 * nothing. */
void bands_form(struct progress *progress, int k);

#endif
