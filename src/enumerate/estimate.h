#ifndef ENUMERATE_ESTIMATE_H
#define ENUMERATE_ESTIMATE_H

#include "core/run.h"
#include "enumerate/kernel.h"

/* Gives every K a greedy plan and a simple lower bound, which a stopped run falls back on. Sets the
 * tally just above those plans: it scales the filter, yet the walk must find each optimum itself.
 */
void estimate_minima(struct run *run, const struct tables *tables, struct tally *tally);

#endif
