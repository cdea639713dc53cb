/* Brings a stream into memory, in any usual encoding and with any line ends. */
#ifndef RAILPLAN_TEXT_LOAD_H
#define RAILPLAN_TEXT_LOAD_H

#include "text/source.h"

enum content { CITY, CONTEST_CITY, PLAN };

/* Reads the stream to its end. A city in the contest's format may have no byte order mark. The
 * caller frees `buffer`, even after a failure. */
railplan_status source_load(struct source *source, FILE *stream, const char *name,
                            enum content content, railplan_error *error);

/* Blanks the first lines, so that the rest keep their numbers. */
railplan_status source_skip(struct source *source, size_t lines);

#endif
