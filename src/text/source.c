/* Messages go into the caller's railplan_error, and are dropped if the caller gave none. */
#include "text/source.h"

#include "core/error.h"

#include <stdarg.h>
#include <string.h>

void source_describe(const struct source *source, int line, const char *format, ...) {
    char cause[760];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(source->error, RAILPLAN_BAD_INPUT, "%s:%d: %s", source->name, line, cause);
}

void source_add(const struct source *source, const char *format, ...) {
    if (!source->error)
        return;
    size_t used = strlen(source->error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(source->error->message + used, sizeof source->error->message - used, format,
              arguments);
    va_end(arguments);
}

struct excerpt excerpt_of(struct span span) {
    struct excerpt excerpt;
    railplan_escape(excerpt.text, sizeof excerpt.text, span.start, (size_t)(span.end - span.start));
    return excerpt;
}

/* tolower and strncasecmp depend on the caller's locale, so the reader does not use them. */
static int lower_case(char byte) {
    return byte >= 'A' && byte <= 'Z' ? byte | ' ' : byte;
}

bool spans_match(struct span a, struct span b) {
    while (a.start < a.end && b.start < b.end && lower_case(*a.start) == lower_case(*b.start))
        a.start++, b.start++;
    return a.start == a.end && b.start == b.end;
}

bool span_is_one_of(struct span span, const char *const *words) {
    for (; *words && span.start < span.end; words++)
        if (**words == lower_case(*span.start) &&
            spans_match(span, (struct span){*words, strchr(*words, '\0')}))
            return true;
    return false;
}
