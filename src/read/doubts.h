/* Looks at a city that was read for rows that may be something else. */
#ifndef RAILPLAN_READ_DOUBTS_H
#define RAILPLAN_READ_DOUBTS_H

#include "read/intake.h"

/* Refuses a row that sums the others, and otherwise only warns. */
railplan_status doubts_check(const struct intake *intake, const struct layout *layout);

#endif
