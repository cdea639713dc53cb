/* The trees' part of a checkpoint. docs/checkpoints.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVING_H
#define BOUND_SCHEDULE_SAVING_H

#include "bound/schedule/progress.h"
#include "bound/schedule/roots.h"

/* Jobs in hand are saved as if they had not begun. */
void saving_write(const struct progress *progress, const struct roots *roots, struct bytes *bytes);

/* Restores the bands and their counts, and lists the jobs in `remains`, with the roots' prices
 * among them. Sets `failed` in the bytes if they make no sense. */
struct job_report saving_read(struct progress *progress, int version, struct bytes *bytes);

#endif
