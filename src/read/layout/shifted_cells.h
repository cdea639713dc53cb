/* Finds tables whose rows have enough cells, but one column to the right of their headings. That
 * happens when R writes row names, and when a name such as Ward 3 stands between spaces. */
#ifndef RAILPLAN_READ_SHIFTED_CELLS_H
#define RAILPLAN_READ_SHIFTED_CELLS_H

#include "read/layout/layout.h"

/* Moves the layout's columns past row names that are certain, and refuses a table that could be
 * read with or without a shift. Uses `record` as scratch space. */
railplan_status shifted_cells_check(const struct source *source, struct layout *layout,
                                    struct record *record);

#endif
