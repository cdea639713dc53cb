/* Turns the lines of a table into areas, once its layout is known. */
#ifndef RAILPLAN_READ_ROWS_H
#define RAILPLAN_READ_ROWS_H

#include "read/reader.h"

/* Reads to the end of the cursor's text, or to the first row that is refused. */
railplan_status rows_read(struct reader *reader, const struct layout *layout, struct cursor *cursor,
                          struct record *record);

/* The same for all the rows of a long table, on the pool. False, with nothing changed, if the rows
 * must be read in turn: there are few, there is one thread, this is an import, or something is
 * wrong, which only such a read can name. */
bool rows_read_in_parallel(struct reader *reader, const struct layout *layout);

#endif
