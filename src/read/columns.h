/* Tells the user what a table's columns hold, where the reader cannot tell which are wanted. */
#ifndef RAILPLAN_READ_COLUMNS_H
#define RAILPLAN_READ_COLUMNS_H

#include "read/reader.h"

/* Warns of columns that could be the population, where none was taken, or only a rate. */
railplan_status columns_judge_unused(const struct reader *reader, const struct layout *layout);

/* If a table was refused before its rows began, adds what it holds and the options that would read
 * it. Uses `record` as scratch space. */
void columns_explain(const struct reader *reader, const struct layout *layout, bool has_layout,
                     struct record *record);

#endif
