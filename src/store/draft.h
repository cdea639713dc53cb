/* A draft is a new file that is written beside its target and then renamed over it, so that the
 * target is always whole. The draft of NAME is .NAME.railplan-0, or the next free number. Its
 * writer holds a lock on it, so the next writer can tell and remove the draft of a killed run. */
#ifndef RAILPLAN_STORE_DRAFT_H
#define RAILPLAN_STORE_DRAFT_H

#include "store/path.h"

struct draft {
    char target[PATH_ROOM];
    char name[PATH_ROOM + 32]; /* Empty unless the draft exists. */
    int descriptor;
};

/* Creates and opens the draft for `draft->target`. Returns false and sets errno on failure. */
bool draft_create(struct draft *draft, mode_t mode);

/* Whether the draft still has its name. Where locks do not reach other machines, another writer of
 * the same target may have taken it for abandoned. */
bool draft_is_intact(const struct draft *draft);

/* Renames the draft over its target. Returns false and sets errno on failure. */
bool draft_rename(struct draft *draft);

/* Removes the draft, unless it was renamed. Call this before closing the descriptor. */
void draft_remove(struct draft *draft);

#endif
