/* Finds the rows that sum other rows. A label such as "Total" is not enough, since it may name a
 * category or a place. */
#ifndef RAILPLAN_READ_TOTALS_H
#define RAILPLAN_READ_TOTALS_H

#include "read/reader.h"

bool totals_is_labelled(const struct record *record);

/* Counts the area that was just taken from the record. */
void totals_note_row(struct reader *reader, const struct record *record);

/* Counts further rows, whose lines were numbered from 0 at `line`. */
void totals_append(struct totals *totals, const struct totals *more, int line);

/* Refuses where the sums leave no doubt, and otherwise only warns. */
railplan_status totals_check(const struct reader *reader);

#endif
