/* A new file beside a target, to take its place. A killed run must not leave drafts to pile up. So
 * a draft has no name until it is whole, where the system allows that. Its name is one of a few for
 * that target, and is held by a lock: the next writer removes a draft that nobody holds. */
#ifndef RAILPLAN_STORE_DRAFT_H
#define RAILPLAN_STORE_DRAFT_H

#include "store/path.h"

struct draft {
    const char *target;
    int descriptor;
    char name[PATH_ROOM + 32]; /* empty while it has none */
};

/* Both return false with errno set. */
bool draft_create(struct draft *draft, const char *target, mode_t mode);
bool draft_rename(struct draft *draft);

/* Removes any name that it still has. Call this before the descriptor is closed. */
void draft_remove(struct draft *draft);

#endif
