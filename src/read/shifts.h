/* Finds the rows whose cells do not stand under their headings, although there are enough of them.
 */
#ifndef RAILPLAN_READ_SHIFTS_H
#define RAILPLAN_READ_SHIFTS_H

#include "read/intake.h"

/* Moves the columns past row names that have no heading, refuses, or records a doubt. */
railplan_status shifts_check(struct intake *intake, struct layout *layout, struct record *record);

#endif
