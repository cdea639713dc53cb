/* A source is an input file held in memory, as ASCII-compatible text with \n line ends. load.h
 * fills it. This file has the helpers that every reader uses to compare its text and to refuse
 * it. */
#ifndef TEXT_SOURCE_H
#define TEXT_SOURCE_H

#include "railplan.h"

/* A piece of text from `start` to just before `end`. It has no terminating zero. */
struct span {
    const char *start, *end;
};

struct source {
    char name[256]; /* the input's name, escaped for messages */
    char *buffer;
    struct span text;
    railplan_error *error;
};

/* Sets the source's error to RAILPLAN_BAD_INPUT, with the message "NAME:LINE: " and the formatted
 * text. */
void source_describe(const struct source *source, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Calls source_describe and yields RAILPLAN_BAD_INPUT, for use in `return REJECT(...)`. */
#define REJECT(source, line, ...) (source_describe(source, line, __VA_ARGS__), RAILPLAN_BAD_INPUT)

/* Appends formatted text to the source's error message. */
void source_add(const struct source *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

struct excerpt {
    char text[80];
};

/* Returns the start of the span, escaped and short enough to quote in a message. */
struct excerpt excerpt_of(struct span span);

/* Returns whether two spans are equal, apart from the case of ASCII letters. */
bool spans_match(struct span a, struct span b);

/* Returns whether the span equals one of `words`, ignoring case. The words must be in lower case,
 * and their list must end with NULL. */
bool span_is_one_of(struct span span, const char *const *words);

#endif
