#include "store/draft.h"

#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum { MAX_DRAFTS = 1000, LONGEST_STEM = 200 }; /* a name may have 255 bytes */

static void remove_if_abandoned(const char *name) {
    int descriptor = open(name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return;
    if (platform_try_lock(descriptor) && path_names(name, descriptor))
        unlink(name);
    close(descriptor);
}

/* Another writer may take it for abandoned before it is locked. That counts as a name in use. */
static bool create_named(struct draft *draft, mode_t mode) {
    int descriptor = open(draft->name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor < 0)
        return false;
    if ((platform_try_lock(descriptor) || errno != EWOULDBLOCK) &&
        path_names(draft->name, descriptor)) {
        draft->descriptor = descriptor;
        return true;
    }
    close(descriptor);
    errno = EEXIST;
    return false;
}

/* Gives the first free name to the draft, which it creates if need be. */
static bool take_name(struct draft *draft, mode_t mode) {
    int folder = path_folder_length(draft->target);
    for (int number = 0; number < MAX_DRAFTS; number++) {
        snprintf(draft->name, sizeof draft->name, "%.*s.%.*s.railplan-%d", folder, draft->target,
                 LONGEST_STEM, draft->target + folder, number);
        remove_if_abandoned(draft->name);
        if (draft->descriptor < 0 ? create_named(draft, mode)
                                  : platform_name_file(draft->descriptor, draft->name))
            return true;
        if (errno != EEXIST)
            break;
    }
    draft->name[0] = '\0';
    return false;
}

static void spell_folder(const struct draft *draft, char folder[PATH_ROOM + 1]) {
    snprintf(folder, PATH_ROOM + 1, "%.*s.", path_folder_length(draft->target), draft->target);
}

bool draft_create(struct draft *draft, const char *target, mode_t mode) {
    char folder[PATH_ROOM + 1];
    draft->target = target;
    draft->name[0] = '\0';
    spell_folder(draft, folder);
    if ((draft->descriptor = platform_create_unnamed(folder, mode)) < 0)
        return take_name(draft, mode);
    platform_try_lock(draft->descriptor);
    return true;
}

bool draft_rename(struct draft *draft) {
    if ((!draft->name[0] && !take_name(draft, 0)) || rename(draft->name, draft->target))
        return false;
    draft->name[0] = '\0';
    char folder[PATH_ROOM + 1];
    spell_folder(draft, folder);
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor); /* so that the new name survives a power cut; not every folder can */
        close(descriptor);
    }
    return true;
}

void draft_remove(struct draft *draft) {
    if (draft->name[0])
        unlink(draft->name);
    draft->name[0] = '\0';
}
