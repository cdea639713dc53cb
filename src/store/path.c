/* Files are compared by device and inode. A file that does not exist yet has neither, so its folder
 * and its name are compared instead. */
#include "store/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

int path_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

struct path path_folder(const char *path) {
    struct path folder;
    snprintf(folder.text, sizeof folder.text, "%.*s.", path_folder_length(path), path);
    return folder;
}

bool path_resolve(const char *path, char target[PATH_ROOM]) {
    char link[PATH_ROOM];
    int length = snprintf(target, PATH_ROOM, "%s", path);
    for (int links = 0; length < PATH_ROOM && links < MAX_LINKS; links++) {
        ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0)
            return true;
        int kept = link[0] == '/' ? 0 : path_folder_length(target);
        length =
            kept + snprintf(target + kept, (size_t)(PATH_ROOM - kept), "%.*s", (int)size, link);
    }
    errno = length < PATH_ROOM ? ELOOP : ENAMETOOLONG;
    return false;
}

bool path_names(const char *path, int descriptor) {
    struct stat named, held;
    return !stat(path, &named) && !fstat(descriptor, &held) && is_same_file(&named, &held);
}

bool paths_meet(const char *a, const char *b) {
    char first[PATH_ROOM], second[PATH_ROOM];
    struct stat folders[2];
    return path_resolve(a, first) && path_resolve(b, second) &&
           !strcmp(first + path_folder_length(first), second + path_folder_length(second)) &&
           !stat(path_folder(first).text, &folders[0]) &&
           !stat(path_folder(second).text, &folders[1]) && is_same_file(&folders[0], &folders[1]);
}
