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

bool is_shell_word(const char *text) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";
    return *text && !text[strspn(text, plain)];
}

bool span_is_one_of(struct span span, const char *const *words) {
    for (; *words; words++) { /* not strncasecmp, which follows the caller's locale */
        const char *word = *words, *at = span.start;
        while (*word && at < span.end && *word == (*at >= 'A' && *at <= 'Z' ? *at | ' ' : *at))
            word++, at++;
        if (!*word && at == span.end)
            return true;
    }
    return false;
}
