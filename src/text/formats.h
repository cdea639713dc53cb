/* Recognises the file formats that railplan does not read, so that a refusal can name them. */
#ifndef RAILPLAN_TEXT_FORMATS_H
#define RAILPLAN_TEXT_FORMATS_H

#include "text/record.h"

/* Refuses a file whose first bytes show such a format. */
railplan_status formats_check(const struct source *source, struct span bytes);

/* Rewords the refusal just made if the table has WKT cells, such as POINT (3 4). A table may hold
 * those beside x and y, so call this only when no area could be read. */
void formats_explain_wkt(const struct source *source);

#endif
