/* Writes files so that no failure leaves old and new contents mixed. A file is written as a draft
 * and renamed. Where a rename is impossible, or would lose the file's owner or its other names, the
 * file is emptied and then written in place. railplan.h declares the public half. */
#ifndef RAILPLAN_STORE_FILE_H
#define RAILPLAN_STORE_FILE_H

#include "railplan.h"

/* Says why railplan_file_open would fail, if it would, and leaves the file as it is. */
railplan_status file_check_writable(const char *path, railplan_error *error);

/* Like railplan_file_open, but never writes in place: it fails if the file cannot be renamed over,
 * with errno EBUSY for a mounted one. The new file may lack the old one's owner and hard links. */
railplan_status file_open_atomic(const char *path, railplan_file **file, railplan_error *error);

/* Like railplan_file_commit, but calls `has_conflict`, unless it is NULL, after the slow sync and
 * just before the rename. If that returns true, or another writer has removed the draft, the file
 * is discarded, `error` is left alone, and the result is RAILPLAN_NOT_SAVED. */
railplan_status file_commit_unless(railplan_file *file, bool (*has_conflict)(const void *context),
                                   const void *context, railplan_error *error);

/* Describes errno as "cannot <action> <path>: <reason>". */
railplan_status file_error(railplan_error *error, const char *action, const char *path);

#endif
