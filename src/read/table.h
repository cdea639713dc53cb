/* Reads the rows of a table, for a plain read and an import alike. */
#ifndef RAILPLAN_READ_TABLE_H
#define RAILPLAN_READ_TABLE_H

#include "read/intake.h"

railplan_status table_read(struct intake *intake, struct layout *layout);

#endif
