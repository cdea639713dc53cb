/* Reads a whole stream into memory as a struct source, which is the first step in reading any
 * input. It converts UTF-16 and UTF-32 to UTF-8, and all line ends to \n. */
#ifndef RAILPLAN_TEXT_LOAD_H
#define RAILPLAN_TEXT_LOAD_H

#include "text/source.h"

/* What the stream should hold. CONTEST_CITY is for --strict: the text is not decoded, so a byte
 * order mark stays in it and is refused later. A PLAN may be JSON, so formats_check is skipped. */
enum content { CITY, CONTEST_CITY, PLAN };

/* Reads the stream to its end and fills `source`. `name` is the input's name in messages, and
 * `error` receives this and any later refusal of the source. The caller frees source->buffer, even
 * after a failure. */
railplan_status source_load(struct source *source, FILE *stream, const char *name,
                            enum content content, railplan_error *error);

/* Overwrites the first `lines` lines with spaces, so that the other lines keep their numbers in
 * messages. Refuses the source if nothing follows those lines. */
railplan_status source_skip(struct source *source, size_t lines);

#endif
