/* Gives some plans to a run that was stopped before it found any. The method reads the city
 * directly, so it works even if the problem was never built, and it prices all its plans in one
 * pass over the areas. */
#ifndef BOUND_HEURISTICS_ROUGH_H
#define BOUND_HEURISTICS_ROUGH_H

#include "bound/model/tuning.h"
#include "core/run.h"

/* Offers run->minima plans of vertical lines, placed at evenly spaced quantiles of the areas'
 * distinct x coordinates. Returns false when memory runs out. */
bool rough_plans(const struct run *run, const struct tuning *tuning);

#endif
