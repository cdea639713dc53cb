/* These functions find the file that a path leads to, so that a file is recognised under any of its
 * names. They serve the writing of files, and the command's check that no output overwrites the
 * input or another output. */
#ifndef RAILPLAN_STORE_PATH_H
#define RAILPLAN_STORE_PATH_H

#include <stdbool.h>
#include <sys/stat.h>

enum { PATH_ROOM = 4096 };

struct path {
    char text[PATH_ROOM + 1];
};

/* Returns the length of the path up to and including its last slash, or 0 if it has no slash. */
int path_folder_length(const char *path);

/* Returns a path to the folder that holds `path`: "a/b" gives "a/.", and "b" gives ".". */
struct path path_folder(const char *path);

/* Follows symbolic links, even to a file that does not exist, and stores the final path in
 * `target`. Returns false and sets errno on failure. */
bool path_resolve(const char *path, char target[PATH_ROOM]);

/* Returns whether two results of stat describe the same file. */
static inline bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Returns whether `path` leads to the file that is open as `descriptor`. */
bool path_names(const char *path, int descriptor);

/* Returns whether two paths lead to the same name in the same folder. The file need not exist. */
bool paths_meet(const char *a, const char *b);

#endif
