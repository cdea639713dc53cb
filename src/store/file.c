#include "store/file.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_DRAFTS = 1000 };

struct railplan_file {
    enum {
        DIRECT,      /* a pipe, a device or an open descriptor: there is nothing to replace */
        BY_RENAMING, /* a draft beside the target takes its place */
        BY_COPYING,  /* where a new file would lose the owner or other names, or cannot be made */
    } way;
    FILE *stream;
    char name[PATH_ROOM], target[PATH_ROOM], draft[PATH_ROOM + 64];
};

railplan_status file_error(railplan_error *error, const char *action, const char *path) {
    int reason = errno;
    char name[256];
    railplan_escape(name, sizeof name, path, strlen(path));
    errno = reason;
    return error_from_errno(error, action, name);
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

bool file_resolve(const char *path, char target[PATH_ROOM]) {
    char link[PATH_ROOM];
    int length = snprintf(target, PATH_ROOM, "%s", path);
    for (int links = 0; length < PATH_ROOM && links < MAX_LINKS; links++) {
        ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0)
            return true;
        int kept = link[0] == '/' ? 0 : folder_length(target);
        length =
            kept + snprintf(target + kept, (size_t)(PATH_ROOM - kept), "%.*s", (int)size, link);
    }
    errno = length < PATH_ROOM ? ELOOP : ENAMETOOLONG;
    return false;
}

/* The descriptor that the path is another name for, or -1. To open it anew would empty a log. */
static int open_descriptor(const char *path, const struct stat *file) {
    int named = -1;
    if (strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0)
        named = (int)strtol(path + folder_length(path), NULL, 10);
    const int candidates[] = {named, STDOUT_FILENO, STDERR_FILENO};
    for (int i = 0; i < 3; i++) {
        struct stat other;
        if (candidates[i] >= 0 && !fstat(candidates[i], &other) && other.st_dev == file->st_dev &&
            other.st_ino == file->st_ino)
            return candidates[i];
    }
    return -1;
}

static FILE *stream_on(int descriptor) {
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

static int create_draft(railplan_file *file, bool atomic) {
    for (int number = 0; number < MAX_DRAFTS; number++) {
        if (atomic) {
            snprintf(file->draft, sizeof file->draft, "%s.new", file->target);
            unlink(file->draft);
        } else {
            snprintf(file->draft, sizeof file->draft, "%.*s.railplan-%ld-%d",
                     folder_length(file->target), file->target, (long)getpid(), number);
        }
        int descriptor = open(file->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

/* `old` is NULL for a file that is not there yet. */
static FILE *open_draft(railplan_file *file, const struct stat *old, bool atomic) {
    if (!file_resolve(file->name, file->target) || (old && access(file->target, W_OK)))
        return NULL;
    file->way = BY_RENAMING;
    int descriptor = create_draft(file, atomic);
    bool alike = descriptor >= 0 &&
                 (!old || (!fchown(descriptor, old->st_uid, old->st_gid) && old->st_nlink == 1));
    if (descriptor >= 0 && old)
        fchmod(descriptor, old->st_mode & 0777);
    if (alike || atomic || !old) {
        FILE *stream = stream_on(descriptor);
        if (!stream && descriptor >= 0)
            unlink(file->draft);
        return stream;
    }
    if (descriptor >= 0) {
        close(descriptor);
        unlink(file->draft);
    }
    file->way = BY_COPYING;
    return tmpfile();
}

static FILE *open_stream(railplan_file *file, bool atomic) {
    struct stat old;
    if (stat(file->name, &old))
        return errno == ENOENT && *file->name ? open_draft(file, NULL, atomic) : NULL;
    int descriptor = atomic ? -1 : open_descriptor(file->name, &old);
    if (descriptor >= 0)
        return stream_on(dup(descriptor));
    return S_ISREG(old.st_mode) ? open_draft(file, &old, atomic) : fopen(file->name, "w");
}

static railplan_status open_file(const char *path, bool atomic, railplan_file **file,
                                 railplan_error *error) {
    if (!(*file = calloc(1, sizeof **file)))
        return FAIL_NO_MEMORY(error);
    errno = ENAMETOOLONG;
    if (snprintf((*file)->name, PATH_ROOM, "%s", path) < PATH_ROOM &&
        ((*file)->stream = open_stream(*file, atomic)))
        return RAILPLAN_OK;
    file_error(error, "write", path);
    free(*file);
    *file = NULL;
    return RAILPLAN_IO_ERROR;
}

railplan_status railplan_file_open(const char *path, railplan_file **file, railplan_error *error) {
    return open_file(path, false, file, error);
}

railplan_status file_open_atomic(const char *path, railplan_file **file, railplan_error *error) {
    return open_file(path, true, file, error);
}

FILE *railplan_file_stream(const railplan_file *file) {
    return file->stream;
}

void railplan_file_discard(railplan_file *file) {
    if (!file)
        return;
    fclose(file->stream);
    if (file->way == BY_RENAMING)
        unlink(file->draft);
    free(file);
}

static bool copy_range(int from, int to, off_t start, off_t end) {
    char block[1 << 14];
    while (start < end) {
        ssize_t size =
            pread(from, block,
                  end - start < (off_t)sizeof block ? (size_t)(end - start) : sizeof block, start);
        if (size <= 0 || (size = pwrite(to, block, (size_t)size, start)) <= 0)
            return false;
        start += size;
    }
    return true;
}

/* The part past the old end goes first, so that a full disk leaves the old contents whole. */
static bool copy_over(int draft, int target) {
    off_t size = lseek(draft, 0, SEEK_END), old_size = lseek(target, 0, SEEK_END);
    if (!copy_range(draft, target, old_size, size)) {
        int reason = errno;
        if (!ftruncate(target, old_size))
            errno = reason;
        return false;
    }
    return copy_range(draft, target, 0, size < old_size ? size : old_size) &&
           !ftruncate(target, size) && !fsync(target);
}

static bool replace(railplan_file *file) {
    int draft = fileno(file->stream), other = -1;
    bool done;
    if (file->way == BY_COPYING) {
        other = open(file->target, O_WRONLY | O_CLOEXEC);
        done = other >= 0 && copy_over(draft, other);
    } else if ((done = !fsync(draft) && !rename(file->draft, file->target))) {
        file->way = DIRECT; /* the draft is gone */
        snprintf(file->draft, sizeof file->draft, "%.*s.", folder_length(file->target),
                 file->target);
        if ((other = open(file->draft, O_RDONLY | O_CLOEXEC)) >= 0)
            fsync(other); /* so that the new name survives a power cut; not every folder can */
    }
    int reason = errno;
    if (other >= 0)
        close(other);
    errno = reason;
    return done;
}

railplan_status railplan_file_commit(railplan_file *file, railplan_error *error) {
    bool done =
        !fflush(file->stream) && !ferror(file->stream) && (file->way == DIRECT || replace(file));
    railplan_status status = done ? RAILPLAN_OK : file_error(error, "write", file->name);
    railplan_file_discard(file);
    return status;
}
