/* This module writes outputs and checkpoints so that no failure leaves old and new contents mixed.
 * A file is normally written as a draft (see draft.h) and renamed. Where a rename is impossible, or
 * would lose the file's owner or hard links, the file is emptied and then written in place.
 * railplan.h declares the public functions, railplan_file_*. */
#ifndef RAILPLAN_STORE_FILE_H
#define RAILPLAN_STORE_FILE_H

#include "railplan.h"

/* Returns the error that railplan_file_open would give for `path`, or RAILPLAN_OK. The file is left
 * as it is. */
railplan_status file_check_writable(const char *path, railplan_error *error);

/* Works like railplan_file_open, but does not yet empty a file that is to be written in place. An
 * `atomic` file is never written in place. The call then fails if no rename could replace the file,
 * and errno is EBUSY if the file is a mount point. The new file may lack the old file's owner and
 * hard links. */
railplan_status file_open(const char *path, bool atomic, railplan_file **opened,
                          railplan_error *error);

/* Works like railplan_file_commit, but calls has_conflict(context) after the slow sync and just
 * before the rename. If that returns true, or another writer has removed the draft, the file is
 * discarded and the result is RAILPLAN_NOT_SAVED, with `error` unchanged. If `has_conflict` is
 * NULL, there is no such test. */
railplan_status file_commit_unless(railplan_file *file, bool (*has_conflict)(const void *context),
                                   const void *context, railplan_error *error);

#endif
