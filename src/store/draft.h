/* A draft is a new file that is written beside its target and then renamed over the target, so that
 * the target is always whole. The draft of NAME is .NAME.railplan-0, or has the next free number. A
 * writer holds a lock on its draft, so a later writer can recognise the draft of a killed run and
 * remove it. file.c builds on this module. */
#ifndef RAILPLAN_STORE_DRAFT_H
#define RAILPLAN_STORE_DRAFT_H

#include "store/path.h"

struct draft {
    char target[PATH_ROOM];
    char name[PATH_ROOM + 32]; /* the draft's path, or empty if the draft does not exist */
    int descriptor;
};

/* Creates, opens and locks a draft for `draft->target` with the permissions `mode`, and sets its
 * name and descriptor. Returns false and sets errno on failure. */
bool draft_create(struct draft *draft, mode_t mode);

/* Returns whether the draft's name still leads to our open file. Where locks do not reach other
 * machines, another writer of the same target may have removed the draft as abandoned. */
bool draft_is_intact(const struct draft *draft);

/* Renames the draft over its target, and leaves the descriptor open. Returns false and sets errno
 * on failure, which includes a draft that is no longer intact. */
bool draft_rename(struct draft *draft);

/* Removes the draft, unless it was renamed or is no longer intact. Call this before closing the
 * descriptor, which is needed to recognise the file. */
void draft_remove(struct draft *draft);

#endif
