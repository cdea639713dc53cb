/* These helpers fill in the railplan_error that a public function was given. All of them accept
 * NULL for the error, and then only yield the status. */
#ifndef CORE_ERROR_H
#define CORE_ERROR_H

#include "railplan.h"

/* Stores the status and a message formatted as by printf. A message that is too long is cut. Text
 * from outside must first go through escape or railplan_escape. */
void error_set(railplan_error *error, railplan_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Calls error_set and yields the status, for use as `return FAIL(...)`. It is a macro so that
 * static analysers can see that the status is never RAILPLAN_OK. */
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), status)
#define FAIL_NO_MEMORY(error) FAIL(error, RAILPLAN_NO_MEMORY, "out of memory")

/* Describes errno as "cannot <action> <what>: <reason>", and returns RAILPLAN_IO_ERROR. `what` may
 * be a path, since it is escaped. errno keeps its value. */
railplan_status error_from_errno(railplan_error *error, const char *action, const char *what);

struct escaped {
    char text[256];
};

/* Returns a copy of a user's text, such as a path, that is safe to print: control characters are
 * escaped, and a long text is cut short. */
struct escaped escape(const char *text);

#endif
