#include "store/file.h"

#include "core/error.h"
#include "platform/platform.h"
#include "store/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct railplan_file {
    enum {
        DIRECT,      /* a pipe, a device or an open descriptor: there is nothing to replace */
        BY_RENAMING, /* a draft beside the target takes its place */
        BY_COPYING,  /* where a new file would lose access or other names, or cannot be made */
    } way;
    FILE *stream;
    char name[PATH_ROOM], target[PATH_ROOM];
    struct draft draft;
};

railplan_status file_error(railplan_error *error, const char *action, const char *path) {
    int reason = errno;
    char name[256];
    railplan_escape(name, sizeof name, path, strlen(path));
    errno = reason;
    return error_from_errno(error, action, name);
}

/* The descriptor that the path is another name for, or -1. To open it anew would empty a log. */
static int open_descriptor(const char *path) {
    int named = -1;
    if (strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0)
        named = (int)strtol(path + path_folder_length(path), NULL, 10);
    const int candidates[] = {named, STDOUT_FILENO, STDERR_FILENO};
    for (int i = 0; i < 3; i++)
        if (path_names(path, candidates[i]))
            return candidates[i];
    return -1;
}

static FILE *stream_on(int descriptor) {
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

/* False if the draft cannot have just the old file's access. It then has no more. With an ACL, the
 * group's bits of the mode are only a mask, and alone would give the group all that anyone had. */
static bool copy_access(const char *path, const struct stat *old, int draft) {
    bool same_group = !fchown(draft, (uid_t)-1, old->st_gid) && platform_copy_acl(path, draft);
    fchmod(draft, old->st_mode & (same_group ? 0777 : 0707));
    return same_group && !fchown(draft, old->st_uid, (gid_t)-1);
}

/* A file with no name. tmpfile ignores TMPDIR, and so serves only where that cannot. */
static FILE *open_temporary(void) {
    char name[PATH_ROOM];
    const char *folder = getenv("TMPDIR");
    bool is_named =
        folder && *folder && snprintf(name, sizeof name, "%s/.railplan-XXXXXX", folder) < PATH_ROOM;
    int descriptor = is_named ? mkstemp(name) : -1;
    if (descriptor < 0)
        return tmpfile();
    unlink(name);
    return stream_on(descriptor);
}

/* `old` is NULL for a file that is not there yet. */
static FILE *open_draft(railplan_file *file, const struct stat *old, bool atomic) {
    if (!path_resolve(file->name, file->target) || (old && access(file->target, W_OK)))
        return NULL;
    file->way = BY_RENAMING;
    struct draft *draft = &file->draft;
    bool made = draft_create(draft, file->target, old ? 0600 : 0666);
    if (!old || (made && copy_access(file->target, old, draft->descriptor) && old->st_nlink == 1) ||
        atomic) {
        FILE *stream = stream_on(draft->descriptor);
        if (!stream)
            draft_remove(draft);
        return stream;
    }
    draft_remove(draft);
    if (made)
        close(draft->descriptor);
    file->way = BY_COPYING;
    return open_temporary();
}

static FILE *open_stream(railplan_file *file, bool atomic) {
    struct stat old;
    if (stat(file->name, &old))
        return errno == ENOENT && *file->name ? open_draft(file, NULL, atomic) : NULL;
    int descriptor = atomic ? -1 : open_descriptor(file->name);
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
    draft_remove(&file->draft);
    fclose(file->stream);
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
    int draft = fileno(file->stream);
    if (file->way == BY_RENAMING) {
        if (!fsync(draft) && draft_rename(&file->draft))
            return true;
        /* Nothing can take the place of a file that is mounted, as Docker mounts one. */
        if (errno != EBUSY && errno != EXDEV)
            return false;
    }
    int target = open(file->target, O_WRONLY | O_CLOEXEC);
    bool done = target >= 0 && copy_over(draft, target);
    int reason = errno;
    if (target >= 0)
        close(target);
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
