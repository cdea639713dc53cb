/* Refuses a table with rows that sum other rows, since those would count people twice. A label such
 * as "Total" is not enough by itself, because it may name a category or a place. */
#ifndef RAILPLAN_READ_TOTALS_H
#define RAILPLAN_READ_TOTALS_H

#include "read/reader.h"

/* Whether a cell of the record starts with a word such as "Total". */
bool totals_is_labelled(const struct record *record);

/* Notes that the area with this index came from a labelled row. Indices must come in order. */
void totals_note_labelled(struct reader *reader, int index);

/* Checks the areas that were read. Uses `record` as scratch space. */
railplan_status totals_check(const struct reader *reader, const struct layout *layout,
                             struct record *record);

#endif
