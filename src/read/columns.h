/* Refuses a table whose columns may not mean what they would be taken for, and lists the columns so
 * that the user can choose. It never suggests a choice. */
#ifndef RAILPLAN_READ_COLUMNS_H
#define RAILPLAN_READ_COLUMNS_H

#include "read/reader.h"

/* Both functions use `record` as scratch space. */

/* Checks the headings, and any unused columns, of a table whose rows have been read. */
railplan_status columns_check(const struct reader *reader, const struct layout *layout,
                              struct record *record);

/* Adds the table's numbered columns, and the form of --columns, to the refusal just made. */
railplan_status columns_list(const struct source *source, const struct layout *layout,
                             struct record *record);

#endif
