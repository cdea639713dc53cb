/* open_descriptor chooses how a file is written: through a draft, in place, or directly, as a pipe
 * or a device is. The other functions follow that choice. */
#include "store/file.h"

#include "core/error.h"
#include "platform/platform.h"
#include "store/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STICKY_BIT = 01000 };

struct railplan_file {
    FILE *stream;
    char name[PATH_ROOM];
    struct draft draft; /* Its name is empty if the stream writes to the file itself. */
    bool is_in_place;   /* The stream overwrites a regular file, with no draft. */
};

/* Returns the descriptor of ours that `path` leads to, as /dev/stdout does, or -1. Such a file must
 * not be opened anew, because that would empty a log that the shell is appending to. */
static int descriptor_named(const char *path) {
    int named = -1;
    if (strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0)
        named = (int)strtol(path + path_folder_length(path), NULL, 10);
    const int candidates[] = {named, STDOUT_FILENO, STDERR_FILENO};
    for (int i = 0; i < 3; i++)
        if (path_names(path, candidates[i]))
            return candidates[i];
    return -1;
}

/* Gives the draft the old file's owner, group, mode and ACL. Returns false if the owner, group or
 * ACL could not be copied. Under an ACL the group's mode bits are only a mask, so those bits are
 * copied only together with the group and the ACL. */
static bool copy_access(const struct draft *draft, const struct stat *old) {
    int to = draft->descriptor;
    bool same_group = !fchown(to, (uid_t)-1, old->st_gid) && platform_copy_acl(draft->target, to);
    fchmod(to, old->st_mode & (same_group ? 0777 : 0707));
    return same_group && !fchown(to, old->st_uid, (gid_t)-1);
}

/* Returns whether a rename could replace the target, and if not, sets errno as the rename would. No
 * rename replaces a file that is itself a mount point, as Docker makes them, or another user's file
 * in a sticky folder such as /tmp. */
static bool can_rename_over(const struct draft *draft, int target, const struct stat *old) {
    struct stat folder;
    uid_t user = geteuid();
    if (stat(path_folder(draft->target).text, &folder))
        return false;
    bool is_mounted = platform_mount_of(target) != platform_mount_of(draft->descriptor);
    bool is_guarded =
        folder.st_mode & STICKY_BIT && user && user != old->st_uid && user != folder.st_uid;
    errno = is_mounted ? EBUSY : EPERM;
    return !is_mounted && !is_guarded;
}

/* Opens a draft that can replace the regular file `target`, or returns false and sets errno. Only
 * an `atomic` replacement may lose the file's owner or hard links. */
static bool open_replacement(struct draft *draft, int target, const struct stat *old, bool atomic) {
    if (!draft_create(draft, 0600))
        return false;
    bool loses_nothing = copy_access(draft, old) && old->st_nlink == 1;
    if (can_rename_over(draft, target, old) && (loses_nothing || atomic))
        return true;
    int reason = errno;
    draft_remove(draft);
    close(draft->descriptor);
    errno = reason;
    return false;
}

/* Only these errors lead to writing in place. Others, such as a full disk, are no reason to give up
 * the old contents. */
static bool rules_out_a_rename(int reason) {
    return reason == EBUSY || reason == EPERM || reason == EACCES || reason == EROFS;
}

/* Returns the descriptor to write to, or -1 with errno set. */
static int open_descriptor(railplan_file *file, bool atomic) {
    struct draft *draft = &file->draft;
    struct stat old;
    int named = atomic ? -1 : descriptor_named(file->name);
    if (named >= 0)
        return dup(named);
    if (!path_resolve(file->name, draft->target))
        return -1;
    int target = open(file->name, O_WRONLY | O_CLOEXEC);
    if (target < 0)
        return errno == ENOENT && *file->name && draft_create(draft, 0666) ? draft->descriptor : -1;
    if (fstat(target, &old) || !S_ISREG(old.st_mode))
        return target;
    bool has_draft = open_replacement(draft, target, &old, atomic);
    int reason = errno;
    if ((file->is_in_place = !has_draft && !atomic && rules_out_a_rename(reason)))
        return target;
    close(target);
    errno = reason;
    return has_draft ? draft->descriptor : -1;
}

railplan_status file_open(const char *path, bool atomic, railplan_file **opened,
                          railplan_error *error) {
    railplan_file *file = *opened = calloc(1, sizeof *file);
    if (!file)
        return FAIL_NO_MEMORY(error);
    errno = ENAMETOOLONG;
    bool fits = snprintf(file->name, PATH_ROOM, "%s", path) < PATH_ROOM;
    int descriptor = fits ? open_descriptor(file, atomic) : -1;
    if (descriptor >= 0 && (file->stream = fdopen(descriptor, "w")))
        return RAILPLAN_OK;
    int reason = errno;
    draft_remove(&file->draft);
    if (descriptor >= 0)
        close(descriptor);
    free(file);
    *opened = NULL;
    errno = reason;
    error_from_errno(error, "write", path);
    return RAILPLAN_IO_ERROR;
}

static void close_file(railplan_file *file) {
    draft_remove(&file->draft);
    fclose(file->stream);
    free(file);
}

railplan_status file_check_writable(const char *path, railplan_error *error) {
    /* A pipe is not tried: opening it would wait for a reader, and closing it would end that
     * reader's input. */
    struct stat pipe;
    if (!stat(path, &pipe) && S_ISFIFO(pipe.st_mode))
        return RAILPLAN_OK;
    railplan_file *file;
    railplan_status status = file_open(path, false, &file, error);
    if (!status)
        close_file(file);
    return status;
}

static bool empty_if_in_place(const railplan_file *file) {
    return !file->is_in_place || !ftruncate(fileno(file->stream), 0);
}

railplan_status railplan_file_open(const char *path, railplan_file **file, railplan_error *error) {
    railplan_status status = file_open(path, false, file, error);
    if (status || empty_if_in_place(*file))
        return status;
    status = error_from_errno(error, "write", path);
    close_file(*file);
    *file = NULL;
    return status;
}

FILE *railplan_file_stream(const railplan_file *file) {
    return file->stream;
}

void railplan_file_discard(railplan_file *file) {
    if (!file)
        return;
    fflush(file->stream);
    empty_if_in_place(file); /* The first rows alone could be mistaken for a whole result. */
    close_file(file);
}

static bool sync_file(const railplan_file *file) {
    bool is_regular = file->is_in_place || file->draft.name[0];
    return !fflush(file->stream) && !ferror(file->stream) &&
           (!is_regular || platform_sync(fileno(file->stream)));
}

railplan_status file_commit_unless(railplan_file *file, bool (*has_conflict)(const void *context),
                                   const void *context, railplan_error *error) {
    bool synced = sync_file(file);
    bool conflict =
        synced && has_conflict && (has_conflict(context) || !draft_is_intact(&file->draft));
    if (synced && !conflict && (!file->draft.name[0] || draft_rename(&file->draft))) {
        close_file(file);
        return RAILPLAN_OK;
    }
    railplan_status status =
        conflict ? RAILPLAN_NOT_SAVED : error_from_errno(error, "write", file->name);
    railplan_file_discard(file);
    return status;
}

railplan_status railplan_file_commit(railplan_file *file, railplan_error *error) {
    return file_commit_unless(file, NULL, NULL, error);
}
