/* Turns the lines of a table into areas, once its layout is known. */
#ifndef RAILPLAN_READ_ROWS_H
#define RAILPLAN_READ_ROWS_H

#include "read/reader.h"

/* Reads to the end of the cursor's text, or to the first row that is refused. */
railplan_status rows_read(struct reader *reader, const struct layout *layout, struct cursor cursor,
                          struct record *record);

/* Reads all the rows of a long table on the pool. Returns false, with nothing changed, if the
 * caller must use rows_read instead: the table is short, there is one thread, this is an import, or
 * a row is wrong, which only a read in order can report with its line. */
bool rows_read_in_parallel(struct reader *reader, const struct layout *layout);

#endif
