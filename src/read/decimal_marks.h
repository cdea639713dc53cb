/* Whether 12.345 or 12,345 has decimals or groups thousands, decided for each column. */
#ifndef RAILPLAN_READ_DECIMAL_MARKS_H
#define RAILPLAN_READ_DECIMAL_MARKS_H

#include "read/reader.h"

/* Sets the reader's decimal marks, and warns where a column's own cells do not bear its mark out.
 * Uses `record` as scratch space. */
void decimal_marks_decide(struct reader *reader, const struct layout *layout,
                          struct record *record);

#endif
