/* Refuses a table in which a header may be taken for an area, an area for a title, or the row
 * numbers for a field. A count of the areas settles the doubts that it can. */
#ifndef RAILPLAN_READ_STRAY_ROWS_H
#define RAILPLAN_READ_STRAY_ROWS_H

#include "read/reader.h"

/* Checks a table whose rows have been read. Uses `record` as scratch space. */
railplan_status stray_rows_check(const struct reader *reader, const struct layout *layout,
                                 struct record *record);

#endif
