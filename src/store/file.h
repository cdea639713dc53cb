/* The one careful writer, behind railplan_file_open. */
#ifndef RAILPLAN_STORE_FILE_H
#define RAILPLAN_STORE_FILE_H

#include "railplan.h"

/* Replaces the file in one step even at the cost of its owner or its other names. */
railplan_status file_open_atomic(const char *path, railplan_file **file, railplan_error *error);

/* Describes errno as "cannot <action> <path>: <reason>". */
railplan_status file_error(railplan_error *error, const char *action, const char *path);

#endif
