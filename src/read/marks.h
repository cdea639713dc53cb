/* Whether 12.345 or 12,345 has decimals or groups thousands, decided for each column. */
#ifndef RAILPLAN_READ_MARKS_H
#define RAILPLAN_READ_MARKS_H

#include "read/intake.h"

/* Sets the intake's decimal marks, and warns where a column's own cells do not bear its mark out.
 * Uses `record` as scratch space. */
void marks_decide(struct intake *intake, const struct layout *layout, struct record *record);

#endif
