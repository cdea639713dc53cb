/* The jobs that give every K a first plan, and the bounds that need no prices. */
#ifndef BOUND_JOBS_START_H
#define BOUND_JOBS_START_H

#include "bound/tree/worker.h"

/* Starts from many lines, all one way, and closes them one by one. */
void start_by_closing(struct worker *w);

/* Starts from the fewest lines that cost nothing, and bounds every smaller K above 0. */
void start_from_cover(struct worker *w);

#endif
