/* Finds quick plans and lower bounds before the enumeration starts. A run that is stopped early
 * falls back on them. */
#ifndef ENUMERATE_ESTIMATE_H
#define ENUMERATE_ESTIMATE_H

#include "core/run.h"
#include "enumerate/kernel.h"

/* Gives every K in run->minima a greedy plan and a lower bound from the floors. Sets each K's cost
 * in `tally` to one unit above the greedy plan's. That cost sets the filter's first scale, and the
 * extra unit makes the enumeration find each optimum itself, even where the greedy plan is
 * optimal. */
void estimate_minima(struct run *run, const struct tables *tables, struct tally *tally);

#endif
