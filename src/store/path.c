#include "store/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

int path_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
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
    return !stat(path, &named) && !fstat(descriptor, &held) && named.st_dev == held.st_dev &&
           named.st_ino == held.st_ino;
}
