#ifndef RAILPLAN_STORE_PATH_H
#define RAILPLAN_STORE_PATH_H

#include <stdbool.h>
#include <sys/types.h>

enum { PATH_ROOM = 4096 };

/* Up to and with the last slash. */
int path_folder_length(const char *path);

/* Follows symbolic links, even one that dangles. False with errno set. */
bool path_resolve(const char *path, char target[PATH_ROOM]);

/* Whether the path still leads to this open file. */
bool path_names(const char *path, int descriptor);

#endif
