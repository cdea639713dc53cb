/* Two guards keep runs from overwriting each other's work. A run holds a lock on FILE.lock. Because
 * locks do not work on every file system, each save also checks that the file still has the
 * checksum that this run last saw. */
#include "store/checkpoint.h"

#include "core/error.h"
#include "platform/platform.h"
#include "store/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char MAGIC[] = "railplan checkpoint\n";
enum { MAGIC_BYTES = sizeof MAGIC - 1, VERSION = 4 };

static uint64_t add_number(uint64_t checksum, int64_t number) {
    uint8_t spelt[CHECKSUM_BYTES];
    checksum_spell((uint64_t)number, spelt);
    return checksum_add(checksum, spelt, sizeof spelt);
}

static uint64_t fingerprint_of_city(const railplan_city *city) {
    uint64_t sum = CHECKSUM_START;
    for (const struct area *area = city->areas; area < city->areas + city->count; area++)
        sum = add_number(add_number(add_number(sum, area->at[0]), area->at[1]), area->population);
    return sum;
}

/* Hashes the K that the run asks for, or with `every_k` all K from 0 to N. */
static uint64_t fingerprint_of_k(const struct run *run, bool every_k) {
    uint64_t sum = CHECKSUM_START;
    int last = every_k ? run->city->count : run->minima->last_k;
    for (int k = every_k ? 0 : run->minima->first_k; k <= last; k++)
        sum = every_k || minima_at(run->minima, k)->asked ? add_number(sum, k) : sum;
    return sum;
}

static railplan_status refuse(const struct checkpoint *checkpoint, const char *cause,
                              railplan_error *error) {
    return FAIL(error, RAILPLAN_BAD_INPUT, "%s: %s", escape(checkpoint->path).text, cause);
}

railplan_status checkpoint_damaged(const struct checkpoint *checkpoint, railplan_error *error) {
    return refuse(checkpoint, "the checkpoint is damaged; remove it to start again", error);
}

/* Returns whether the bytes agree with MAGIC as far as they go, so a file that is cut short
 * counts. */
static bool starts_with_magic(const struct bytes *bytes) {
    return !bytes->size ||
           !memcmp(bytes->data, MAGIC, bytes->size < MAGIC_BYTES ? bytes->size : MAGIC_BYTES);
}

/* Cuts the checksum off the end of the file, and moves the read position past MAGIC. Stores the
 * checksum that the file should have in `checksum`, and returns whether the file has it. */
static bool take_checksum(struct bytes *bytes, uint8_t checksum[CHECKSUM_BYTES]) {
    if (bytes->size < MAGIC_BYTES + CHECKSUM_BYTES)
        return false;
    bytes->size -= CHECKSUM_BYTES;
    bytes->read = MAGIC_BYTES;
    checksum_spell(checksum_add(CHECKSUM_START, bytes->data, bytes->size), checksum);
    return !memcmp(checksum, bytes->data + bytes->size, CHECKSUM_BYTES);
}

struct header {
    uint64_t version, city, asked;
    railplan_method method;
};

static struct header read_header(struct bytes *bytes) {
    struct header header = {.version = bytes_get(bytes, UINT64_MAX)};
    header.city = bytes_get(bytes, UINT64_MAX);
    header.method = (railplan_method)bytes_get(bytes, RAILPLAN_METHOD_BOUND);
    header.asked = bytes_get(bytes, UINT64_MAX);
    return header;
}

/* `asked` is the header's fingerprint of K. Versions 1 and 2 do not list their K, so such a file
 * can be read only if it has this run's K or every K. */
static railplan_status restore_minima(struct checkpoint *checkpoint, uint64_t asked,
                                      railplan_error *error) {
    struct bytes *bytes = &checkpoint->work;
    struct run *run = checkpoint->run;
    bool same_k = asked == fingerprint_of_k(run, false);
    checkpoint->has_started = same_k && checkpoint->version > 2;
    if (checkpoint->version > 2) {
        rows_get(&checkpoint->saved.rows, bytes, run->city->count, run->city->base_cost);
        rows_get(&checkpoint->saved.bare_costs, bytes, run->city->count, run->city->base_cost);
    } else if (same_k || asked == fingerprint_of_k(run, true)) {
        saved_minima_get_old(&checkpoint->saved, run, !same_k, bytes);
    } else {
        return refuse(checkpoint,
                      "the checkpoint is for other K, and an older railplan did not record which; "
                      "give the same -k once, after which any will do",
                      error);
    }
    if (!saved_minima_restore(&checkpoint->saved, run, bytes))
        return FAIL_NO_MEMORY(error);
    return bytes->failed ? checkpoint_damaged(checkpoint, error) : RAILPLAN_OK;
}

/* Validates the whole file in `checkpoint->work`, restores the run's minima from it, and leaves the
 * read position at the method's part. */
static railplan_status parse(struct checkpoint *checkpoint, railplan_error *error) {
    struct bytes *bytes = &checkpoint->work;
    struct run *run = checkpoint->run;
    if (!starts_with_magic(bytes))
        return refuse(checkpoint, "not a railplan checkpoint, or damaged; name another file",
                      error);
    if (!take_checksum(bytes, checkpoint->checksum))
        return checkpoint_damaged(checkpoint, error);
    struct header header = read_header(bytes);
    if (header.version > VERSION)
        return refuse(checkpoint, "the checkpoint is from a newer railplan; use that release",
                      error);
    if (!header.version || bytes->failed)
        return checkpoint_damaged(checkpoint, error);
    checkpoint->version = (int)header.version;
    if (header.city != fingerprint_of_city(run->city))
        return refuse(checkpoint, "the checkpoint is for another city; name another file", error);
    if (header.method != run->method)
        return refuse(
            checkpoint,
            "the checkpoint is for the other method; give the same -m, or name another file",
            error);
    return restore_minima(checkpoint, header.asked, error);
}

railplan_method checkpoint_method(const char *path) {
    uint8_t head[64];
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return RAILPLAN_METHOD_AUTO;
    ssize_t size = pread(descriptor, head, sizeof head, 0);
    close(descriptor);
    struct bytes bytes = {.data = head, .size = size < 0 ? 0 : (size_t)size, .read = MAGIC_BYTES};
    return starts_with_magic(&bytes) ? read_header(&bytes).method : RAILPLAN_METHOD_AUTO;
}

static railplan_status load(struct checkpoint *checkpoint, railplan_error *error) {
    FILE *stream = fopen(checkpoint->path, "rb");
    if (!stream)
        return errno == ENOENT ? RAILPLAN_OK : error_from_errno(error, "read", checkpoint->path);
    struct bytes *bytes = &checkpoint->work;
    char block[BUFSIZ];
    while (!feof(stream) && !ferror(stream) && !bytes->failed && starts_with_magic(bytes))
        bytes_append(bytes, block, fread(block, 1, sizeof block, stream));
    railplan_status status = ferror(stream)  ? error_from_errno(error, "read", checkpoint->path)
                             : bytes->failed ? FAIL_NO_MEMORY(error)
                                             : parse(checkpoint, error);
    fclose(stream);
    return status;
}

/* Some Lustre and NFS mounts have no locks. */
static bool locks_are_unsupported(int reason) {
    return reason == ENOSYS || reason == ENOLCK || reason == EOPNOTSUPP;
}

static void warn_unlocked(const struct checkpoint *checkpoint) {
    railplan_error warning;
    error_from_errno(&warning, "lock", checkpoint->path);
    warning.status = RAILPLAN_NOT_LOCKED;
    run_warn(checkpoint->run, &warning);
}

/* Each save replaces the checkpoint with a new file, so the lock is on a separate file beside
 * it. */
static railplan_status take_lock(struct checkpoint *checkpoint, railplan_error *error) {
    char target[PATH_ROOM];
    if (!path_resolve(checkpoint->path, target))
        return error_from_errno(error, "write", checkpoint->path);
    snprintf(checkpoint->lock_path, sizeof checkpoint->lock_path, "%s.lock", target);
    for (;;) {
        int lock = open(checkpoint->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock < 0)
            return error_from_errno(error, "write", checkpoint->path);
        bool locked = platform_try_lock(lock);
        if (!locked && !locks_are_unsupported(errno)) {
            railplan_status status =
                errno == EWOULDBLOCK
                    ? refuse(checkpoint, "the checkpoint is in use by another run", error)
                    : error_from_errno(error, "lock", checkpoint->path);
            close(lock);
            return status;
        }
        if (!locked)
            warn_unlocked(checkpoint);
        /* A run that just ended may have removed the file that we locked. Then we try again. */
        if (!locked || path_names(checkpoint->lock_path, lock)) {
            checkpoint->lock = lock;
            return RAILPLAN_OK;
        }
        close(lock);
    }
}

/* Opens and discards a draft, so that a run that could never save fails before it solves. */
static railplan_status check_replaceable(const struct checkpoint *checkpoint,
                                         railplan_error *error) {
    railplan_file *trial;
    railplan_status status = file_open(checkpoint->path, true, &trial, error);
    if (status && errno == EBUSY)
        return refuse(
            checkpoint,
            "a checkpoint that is mounted by itself cannot be replaced safely; mount its folder",
            error);
    railplan_file_discard(trial);
    return status;
}

railplan_status checkpoint_open(struct checkpoint *checkpoint, railplan_error *error) {
    struct stat existing;
    checkpoint->lock = -1;
    snprintf(checkpoint->save_path, sizeof checkpoint->save_path, "%s", checkpoint->path);
    if (!stat(checkpoint->path, &existing) && !S_ISREG(existing.st_mode))
        return refuse(checkpoint, "a checkpoint must be a plain file", error);
    railplan_status status = take_lock(checkpoint, error);
    double started = clock_seconds();
    if (!status)
        status = load(checkpoint, error);
    checkpoint->run->stats->count[RAILPLAN_COUNT_LOAD_NANOSECONDS] =
        (uint64_t)(1e9 * (clock_seconds() - started));
    if (!status)
        status = check_replaceable(checkpoint, error);
    return status;
}

void checkpoint_close(struct checkpoint *checkpoint) {
    bytes_free(&checkpoint->work);
    rows_free(&checkpoint->saved.rows);
    rows_free(&checkpoint->saved.bare_costs);
    if (checkpoint->lock < 0)
        return;
    /* Our lock file is empty. Anything else of that name is the user's, and must stay. */
    struct stat file;
    if (!lstat(checkpoint->lock_path, &file) && S_ISREG(file.st_mode) && !file.st_size)
        unlink(checkpoint->lock_path);
    close(checkpoint->lock);
}

/* Returns whether the file at save_path exists and is not what this run last read or wrote, judging
 * by its checksum. `context` is the checkpoint. */
static bool holds_other_work(const void *context) {
    const struct checkpoint *checkpoint = context;
    int descriptor = open(checkpoint->save_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return errno == EACCES;
    uint8_t found[CHECKSUM_BYTES];
    bool is_ours = lseek(descriptor, -CHECKSUM_BYTES, SEEK_END) > 0 &&
                   read(descriptor, found, sizeof found) == sizeof found &&
                   !memcmp(found, checkpoint->checksum, sizeof found);
    close(descriptor);
    return !is_ours;
}

/* Writes the bytes and their checksum to save_path. If another run has written that file, replaces
 * nothing and returns RAILPLAN_NOT_SAVED. */
static railplan_status write_file(struct checkpoint *checkpoint, const struct bytes *bytes,
                                  railplan_error *error) {
    railplan_file *file;
    railplan_status status = file_open(checkpoint->save_path, true, &file, error);
    if (status)
        return status;
    uint8_t checksum[CHECKSUM_BYTES];
    checksum_spell(checksum_add(CHECKSUM_START, bytes->data, bytes->size), checksum);
    fwrite(bytes->data, 1, bytes->size, railplan_file_stream(file));
    fwrite(checksum, 1, sizeof checksum, railplan_file_stream(file));
    status = file_commit_unless(file, holds_other_work, checkpoint, error);
    if (!status)
        memcpy(checkpoint->checksum, checksum, sizeof checksum);
    return status;
}

static railplan_status describe_conflict(const struct checkpoint *checkpoint,
                                         railplan_error *error) {
    return FAIL(error, RAILPLAN_NOT_SAVED,
                "another run has written %s, so this run's work goes to the checkpoint %s",
                escape(checkpoint->path).text, escape(checkpoint->save_path).text);
}

/* Saves the bytes. After a conflict with another run, this save and all later saves go to the first
 * free name of the form FILE.conflict-N. */
static railplan_status write_or_move_aside(struct checkpoint *checkpoint, const struct bytes *bytes,
                                           railplan_error *error) {
    railplan_status status;
    while ((status = write_file(checkpoint, bytes, error)) == RAILPLAN_NOT_SAVED) {
        do
            snprintf(checkpoint->save_path, sizeof checkpoint->save_path, "%s.conflict-%d",
                     checkpoint->path, ++checkpoint->conflict_number);
        while (!access(checkpoint->save_path, F_OK));
        describe_conflict(checkpoint, error);
        run_warn(checkpoint->run, error);
    }
    return status;
}

struct bytes checkpoint_begin(struct checkpoint *checkpoint) {
    const struct run *run = checkpoint->run;
    struct bytes bytes = {0};
    checkpoint->begun_at = clock_seconds();
    bytes_append(&bytes, MAGIC, MAGIC_BYTES);
    bytes_put(&bytes, VERSION);
    bytes_put(&bytes, fingerprint_of_city(run->city));
    bytes_put(&bytes, run->method);
    bytes_put(&bytes, checkpoint->has_started ? fingerprint_of_k(run, false) : 0);
    saved_minima_put(&checkpoint->saved, run->minima, &bytes);
    return bytes;
}

void checkpoint_save(struct checkpoint *checkpoint, struct bytes *bytes) {
    struct run *run = checkpoint->run;
    railplan_error *error = &checkpoint->last_save;
    error->status =
        bytes->failed ? FAIL_NO_MEMORY(error) : write_or_move_aside(checkpoint, bytes, error);
    if (error->status)
        run_warn(run, error);
    bytes_free(bytes);
    run->stats->count[RAILPLAN_COUNT_SAVES]++;
    run->stats->count[RAILPLAN_COUNT_SAVE_NANOSECONDS] +=
        (uint64_t)(1e9 * (clock_seconds() - checkpoint->begun_at));
}

railplan_status checkpoint_verdict(const struct checkpoint *checkpoint, railplan_error *error) {
    if (checkpoint->last_save.status)
        return FAIL(error, RAILPLAN_NOT_SAVED, "the checkpoint lacks this run's last work: %s",
                    checkpoint->last_save.message);
    return checkpoint->conflict_number ? describe_conflict(checkpoint, error) : RAILPLAN_OK;
}
