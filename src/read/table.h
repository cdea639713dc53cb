/* Reads the rows of a table, for a plain read and an import alike. */
#ifndef RAILPLAN_READ_TABLE_H
#define RAILPLAN_READ_TABLE_H

#include "read/reader.h"

railplan_status table_read(struct reader *reader, struct layout *layout);

/* Looks at what was read for rows that may be no areas. Refuses one that sums the others, and
 * otherwise only warns. */
railplan_status table_check(const struct reader *reader, const struct layout *layout);

#endif
