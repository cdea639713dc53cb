/* The one careful writer, behind railplan_file_open. */
#ifndef RAILPLAN_STORE_FILE_H
#define RAILPLAN_STORE_FILE_H

#include "railplan.h"

enum { PATH_ROOM = 4096 };

/* Follows symbolic links, even one that dangles. False with errno set. */
bool file_resolve(const char *path, char target[PATH_ROOM]);

/* For a caller that holds a lock on the path: it is always replaced in one step, even at the cost
 * of its other names, and a draft left by a killed run is reused. */
railplan_status file_open_atomic(const char *path, railplan_file **file, railplan_error *error);

/* Describes errno as "cannot <action> <path>: <reason>". */
railplan_status file_error(railplan_error *error, const char *action, const char *path);

#endif
