/* Finds the file that a name leads to, so that one file is recognised under any of its names. */
#ifndef RAILPLAN_STORE_PATH_H
#define RAILPLAN_STORE_PATH_H

#include <stdbool.h>
#include <sys/stat.h>

enum { PATH_ROOM = 4096 };

struct path {
    char text[PATH_ROOM + 1];
};

/* The length of the path up to and including its last slash, or 0 if it has none. */
int path_folder_length(const char *path);

/* The folder that holds the path. */
struct path path_folder(const char *path);

/* Follows symbolic links, even to a file that does not exist, and stores the final path in
 * `target`. Returns false and sets errno on failure. */
bool path_resolve(const char *path, char target[PATH_ROOM]);

static inline bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Whether the path leads to this open file. */
bool path_names(const char *path, int descriptor);

/* Whether two paths lead to one file, or would lead to one once it is created. */
bool paths_meet(const char *a, const char *b);

#endif
