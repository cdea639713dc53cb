/* The first jobs of a run. They quickly give every K a fair plan, and the bounds that need no
 * prices. None depends on another, so they run side by side. */
#ifndef BOUND_CURVE_FIRST_PASS_H
#define BOUND_CURVE_FIRST_PASS_H

#include "bound/curve/worker.h"

/* Starts from many lines that all run one way, and closes them one by one. */
void first_plans_by_closing(struct curve_worker *w, struct job *job);

/* Finds the fewest lines that cost nothing, and closes some of them. The matching that proves the
 * number bounds every smaller K above 0. Also solves a city that falls into small groups. */
void first_plans_from_cover(struct curve_worker *w, struct job *job);

/* Fits lines that all run one way, for each K from job->fewest to job->most. */
void first_plans_one_way(struct curve_worker *w, struct job *job);

#endif
