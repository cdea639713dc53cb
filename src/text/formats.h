/* Names the formats that are not read, each with a command that converts it. */
#ifndef RAILPLAN_TEXT_FORMATS_H
#define RAILPLAN_TEXT_FORMATS_H

#include "text/record.h"

/* Refuses a file that shows its format at its start. */
railplan_status formats_check(const struct source *source, struct span bytes);

/* Replaces a table's refusal if its places are WKT cells. Uses `record` as scratch space. */
void formats_explain_wkt(const struct source *source, struct record *record);

#endif
