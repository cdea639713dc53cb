#define _XOPEN_SOURCE 700 /* realpath */
#include "cli/picture.h"

#include "cli/message.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A new file beside the target, which takes its place only once it is complete. */
struct draft {
    char target[PATH_MAX], path[PATH_MAX + 32];
    FILE *stream;
};

static bool draft_open(struct draft *draft, const char *path) {
    if (!realpath(path, draft->target)) /* through a link, replace the file and not the link */
        snprintf(draft->target, sizeof draft->target, "%s", path);
    struct stat existing;
    bool exists = stat(draft->target, &existing) == 0;
    if (exists ? access(draft->target, W_OK) != 0 : errno != ENOENT)
        return false;
    const char *slash = strrchr(draft->target, '/');
    snprintf(draft->path, sizeof draft->path, "%.*s.railplan-XXXXXX",
             slash ? (int)(slash + 1 - draft->target) : 0, draft->target);
    int descriptor = mkstemp(draft->path);
    if (descriptor < 0)
        return false;
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, exists ? existing.st_mode & 0777 : 0666 & ~mask);
    draft->stream = fdopen(descriptor, "w");
    if (!draft->stream) {
        close(descriptor);
        unlink(draft->path);
    }
    return draft->stream != NULL;
}

/* A pipe or a device cannot be replaced, and has no contents to keep. */
static bool is_stream(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode);
}

static bool is_input(const struct stat *file, const char *input_path) {
    struct stat input;
    int failed = strcmp(input_path, "-") ? stat(input_path, &input) : fstat(STDIN_FILENO, &input);
    return !failed && input.st_dev == file->st_dev && input.st_ino == file->st_ino;
}

bool picture_check(const char *path, const char *input_path) {
    if (is_stream(path))
        return true;
    struct stat file;
    if (stat(path, &file) == 0 && (S_ISDIR(file.st_mode) || is_input(&file, input_path))) {
        say("cannot write %s: it is %s", escape(path).text,
            S_ISDIR(file.st_mode) ? "a directory" : "the input");
        return false;
    }
    struct draft draft;
    if (!draft_open(&draft, path)) {
        say_cannot("write", path);
        return false;
    }
    fclose(draft.stream);
    unlink(draft.path);
    return true;
}

static bool draw_and_close(FILE *stream, const railplan_result *result, const railplan_city *city) {
    bool drawn = !railplan_result_write(result, city, RAILPLAN_FORMAT_SVG, stream, NULL);
    int reason = errno;
    if (fclose(stream))
        return false;
    errno = reason;
    return drawn;
}

bool picture_save(const char *path, const railplan_result *result, const railplan_city *city) {
    struct draft draft = {.stream = NULL};
    bool saved;
    if (is_stream(path)) {
        FILE *stream = fopen(path, "w");
        saved = stream && draw_and_close(stream, result, city);
    } else {
        saved = draft_open(&draft, path) && draw_and_close(draft.stream, result, city) &&
                rename(draft.path, draft.target) == 0;
    }
    if (!saved) {
        say_cannot("write", path);
        if (draft.stream)
            unlink(draft.path);
    }
    return saved;
}
