/* Recognises common file formats that railplan does not read, such as zip, GeoJSON and TIFF. The
 * refusal can then name the format and say how to convert it. */
#ifndef RAILPLAN_TEXT_FORMATS_H
#define RAILPLAN_TEXT_FORMATS_H

#include "text/record.h"

/* Checks `bytes`, the file's raw contents. If they are in such a format, sets the source's error
 * and returns RAILPLAN_BAD_INPUT. */
railplan_status formats_check(const struct source *source, struct span bytes);

/* Replaces the source's error message if the start of the text has geometry in well-known text
 * (WKT), such as POINT (3 4). A valid table may hold WKT beside x and y, so call this only when no
 * area could be read. */
void formats_explain_wkt(const struct source *source);

#endif
