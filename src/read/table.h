/* Reads a table, for a plain read and an import alike. It finds the layout, reads the rows, and
 * then refuses the table if it could mean another city. */
#ifndef RAILPLAN_READ_TABLE_H
#define RAILPLAN_READ_TABLE_H

#include "read/reader.h"

/* Fills the reader's city or points. The layout is filled in as far as it was found, even after a
 * refusal. */
railplan_status table_read(struct reader *reader, struct layout *layout);

#endif
