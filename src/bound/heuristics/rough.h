/* Plans for a run that was stopped before it had any. They need no problem, and one pass. */
#ifndef BOUND_HEURISTICS_ROUGH_H
#define BOUND_HEURISTICS_ROUGH_H

#include "bound/model/tuning.h"
#include "core/run.h"

/* Offers vertical lines through evenly ranked areas. False when memory runs out. */
bool rough_plans(const struct run *run, const struct tuning *tuning);

#endif
