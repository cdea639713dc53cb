/* The survey's part of a checkpoint. docs/checkpoints.md gives the format. */
#ifndef BOUND_SCHEDULE_SAVED_SURVEY_H
#define BOUND_SCHEDULE_SAVED_SURVEY_H

#include "bound/schedule/policy.h"

/* `dormant` holds the records that were read and that this run has no use for. */
void saved_survey_put(const struct policy *policy, const struct bytes *dormant,
                      struct bytes *bytes);

/* Fails the bytes if they make no sense. */
void saved_survey_get(struct policy *policy, struct bytes *dormant, struct bytes *bytes);

#endif
