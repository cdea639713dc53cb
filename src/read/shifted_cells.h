/* Finds the rows whose cells do not stand under their headings, although there are enough of them.
 */
#ifndef RAILPLAN_READ_SHIFTED_CELLS_H
#define RAILPLAN_READ_SHIFTED_CELLS_H

#include "read/reader.h"

/* Moves the columns past row names that have no heading, refuses, or records a doubt. */
railplan_status shifted_cells_check(struct reader *reader, struct layout *layout,
                                    struct record *record);

#endif
