#ifndef CORE_ERROR_H
#define CORE_ERROR_H

#include "railplan.h"

void error_set(railplan_error *error, railplan_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Describes a failure and yields its status. A macro, so that analysers see it is never OK. */
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), status)
#define FAIL_NO_MEMORY(error) FAIL(error, RAILPLAN_NO_MEMORY, "out of memory")

/* Describes errno as "cannot <action> <what>: <reason>". */
railplan_status error_from_errno(railplan_error *error, const char *action, const char *what);

#endif
