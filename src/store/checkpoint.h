/* A checkpoint is the file that a run resumes from. This module locks, loads and saves the file,
 * and handles the part that both methods share: a header, and each K's cost, bound and plan. The
 * method reads and writes the rest, which is its remaining work. docs/formats.md gives the
 * format. */
#ifndef RAILPLAN_STORE_CHECKPOINT_H
#define RAILPLAN_STORE_CHECKPOINT_H

#include "core/run.h"
#include "store/path.h"
#include "store/saved_minima.h"

struct checkpoint {
    struct run *run;
    const char *path;

    /* This holds the file that was loaded, with the read position at the method's part. It is empty
     * on a first run. A method that finds its part invalid sets `work.failed`, and returns without
     * saving. */
    struct bytes work;
    int version; /* the format version of the file that was loaded */

    /* This is true once the method has made its first plans and bounds for exactly this run's K. */
    bool has_started;
    struct saved_minima saved;
    double begun_at; /* the time at which the current save began */

    char save_path[PATH_ROOM + 32];   /* `path`, or FILE.conflict-N once another run wrote there */
    int conflict_number;              /* the N of FILE.conflict-N, or 0 */
    uint8_t checksum[CHECKSUM_BYTES]; /* the file's checksum when this run last read or wrote it */
    railplan_error last_save;         /* the outcome of the last save */

    int lock; /* the descriptor of FILE.lock, or -1 */
    char lock_path[PATH_ROOM + 8];
};

/* Returns the method that the file at `path` names, or RAILPLAN_METHOD_AUTO if none can be read.
 * Only the header is read, and the checksum is not verified. */
railplan_method checkpoint_method(const char *path);

/* Locks the file, loads it into the run's minima if it exists, and checks that a save could replace
 * it. The caller sets `run` and `path` and zeroes the other fields first, and calls
 * checkpoint_close even after a failure. */
railplan_status checkpoint_open(struct checkpoint *checkpoint, railplan_error *error);

/* Frees the checkpoint's memory, and releases the lock and removes its file. Nothing is saved. */
void checkpoint_close(struct checkpoint *checkpoint);

/* Sets `error` to say that the file is damaged, and returns RAILPLAN_BAD_INPUT. */
railplan_status checkpoint_damaged(const struct checkpoint *checkpoint, railplan_error *error);

/* Starts a save, and returns the bytes that come before the method's part. The method appends its
 * part and calls checkpoint_save. The minima must not change until that part is appended, since
 * both parts must describe the same moment. */
struct bytes checkpoint_begin(struct checkpoint *checkpoint);

/* Replaces the file with `bytes` and their checksum, and frees `bytes`. A failure does not stop the
 * run: it gives a warning, and is kept for checkpoint_verdict. */
void checkpoint_save(struct checkpoint *checkpoint, struct bytes *bytes);

/* Returns RAILPLAN_NOT_SAVED, and sets `error`, if the last save failed or went to another file
 * than the user named. Otherwise returns RAILPLAN_OK. */
railplan_status checkpoint_verdict(const struct checkpoint *checkpoint, railplan_error *error);

#endif
