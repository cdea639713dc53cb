/* Chooses which K share a tree. */
#ifndef BOUND_SCHEDULE_BANDS_H
#define BOUND_SCHEDULE_BANDS_H

#include "bound/schedule/progress.h"

/* If k's tree is not yet begun, joins it to those of its neighbours. */
void bands_form(struct progress *progress, int k);

#endif
