/* An input held in memory as ASCII-compatible text with \n line ends. */
#ifndef TEXT_SOURCE_H
#define TEXT_SOURCE_H

#include "railplan.h"

struct span {
    const char *start, *end;
};

struct source {
    char name[256]; /* escaped */
    char *buffer;
    struct span text;
    railplan_error *error;
};

void source_describe(const struct source *source, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Describes bad input as "NAME:LINE: ..." and yields its status. */
#define REJECT(source, line, ...) (source_describe(source, line, __VA_ARGS__), RAILPLAN_BAD_INPUT)

/* Adds to the refusal that was described. */
void source_add(const struct source *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

struct excerpt {
    char text[80];
};

/* The start of some input, escaped for a message. */
struct excerpt excerpt_of(struct span span);

/* Whether two spans are equal, apart from the case of ASCII letters. */
bool spans_match(struct span a, struct span b);

/* Whether the span is one of the lower-case `words`, which end with NULL, in any case. */
bool span_is_one_of(struct span span, const char *const *words);

#endif
