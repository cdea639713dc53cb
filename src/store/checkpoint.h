/* The file that a run resumes from. docs/formats.md gives the format. */
#ifndef RAILPLAN_STORE_CHECKPOINT_H
#define RAILPLAN_STORE_CHECKPOINT_H

#include "core/run.h"
#include "store/path.h"
#include "store/saved_minima.h"

struct checkpoint {
    struct run *run;
    const char *path;

    /* The method's own part of the file, to read from. Empty on a first run. A method that finds it
     * unsound sets `failed`, and returns without saving. */
    struct bytes work;
    int version; /* of the file that was read */

    /* Whether the method has made its first plans and bounds for just the K of this run. */
    bool has_started;
    struct saved_minima saved;
    double begun_at; /* the save in hand */

    char save_path[PATH_ROOM + 32];   /* `path`, until another run is found to have written that. */
    int conflict_number;              /* The N of FILE.conflict-N, or 0. */
    uint8_t checksum[CHECKSUM_BYTES]; /* Of the file as this run last read or wrote it. */
    railplan_error last_save;

    int lock;
    char lock_path[PATH_ROOM + 8];
};

/* The method that the file names, unchecked, or auto if it names none. */
railplan_method checkpoint_method(const char *path);

/* Given the first two fields: locks the file, and restores the run's minima if it exists. */
railplan_status checkpoint_open(struct checkpoint *checkpoint, railplan_error *error);
void checkpoint_close(struct checkpoint *checkpoint);

/* Checks the bytes of a file, restores the minima, and leaves them at the method's part. */
railplan_status checkpoint_parse(struct checkpoint *checkpoint, railplan_error *error);

/* Describes a file that makes no sense. */
railplan_status checkpoint_damaged(const struct checkpoint *checkpoint, railplan_error *error);

/* The file as far as the method's part. The minima must not change until the method has added that.
 */
struct bytes checkpoint_begin(struct checkpoint *checkpoint);

/* Replaces the file, or warns, and frees the bytes. */
void checkpoint_save(struct checkpoint *checkpoint, struct bytes *bytes);

/* Returns RAILPLAN_NOT_SAVED unless the file that the user named holds the last save. */
railplan_status checkpoint_verdict(const struct checkpoint *checkpoint, railplan_error *error);

#endif
