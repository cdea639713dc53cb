/* A cell such as 12.345 or 12,345 may have decimals or may group thousands. This decides for each
 * column, from other cells that can be read in only one way. */
#ifndef RAILPLAN_READ_DECIMAL_MARKS_H
#define RAILPLAN_READ_DECIMAL_MARKS_H

#include "read/reader.h"

/* Sets the reader's decimal mark for each column that shows it. The other columns keep none, so
 * their ambiguous cells are refused when the rows are read. Uses `record` as scratch space. */
railplan_status decimal_marks_decide(struct reader *reader, const struct layout *layout,
                                     struct record *record);

#endif
