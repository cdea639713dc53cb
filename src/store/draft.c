/* A draft counts as abandoned if its lock can be taken, because a lock ends with its process. */
#include "store/draft.h"

#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum { LONGEST_STEM = 200 }; /* This keeps a draft's name within the limit of 255 bytes. */

static void remove_if_abandoned(const char *name) {
    int descriptor = open(name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return;
    if (platform_try_lock(descriptor) && path_names(name, descriptor))
        unlink(name);
    close(descriptor);
}

/* Another writer may remove the new file as abandoned before we lock it. This function then fails
 * with EEXIST, as it does for a name in use, so that the caller tries the next name. */
static bool create_and_lock(struct draft *draft, mode_t mode) {
    draft->descriptor = open(draft->name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (draft->descriptor < 0)
        return false;
    if ((platform_try_lock(draft->descriptor) || errno != EWOULDBLOCK) && draft_is_intact(draft))
        return true;
    close(draft->descriptor);
    errno = EEXIST;
    return false;
}

bool draft_create(struct draft *draft, mode_t mode) {
    int folder = path_folder_length(draft->target), number = 0;
    do {
        snprintf(draft->name, sizeof draft->name, "%.*s.%.*s.railplan-%d", folder, draft->target,
                 LONGEST_STEM, draft->target + folder, number++);
        remove_if_abandoned(draft->name);
        if (create_and_lock(draft, mode))
            return true;
    } while (errno == EEXIST);
    draft->name[0] = '\0';
    return false;
}

bool draft_is_intact(const struct draft *draft) {
    return path_names(draft->name, draft->descriptor);
}

bool draft_rename(struct draft *draft) {
    errno = ENOENT;
    if (!draft_is_intact(draft) || rename(draft->name, draft->target))
        return false;
    draft->name[0] = '\0';
    /* Syncing the folder lets the new name survive a power cut. Not every file system can sync a
     * folder, so a failure is ignored. */
    int folder = open(path_folder(draft->target).text, O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        platform_sync(folder);
        close(folder);
    }
    return true;
}

void draft_remove(struct draft *draft) {
    if (draft->name[0] && draft_is_intact(draft))
        unlink(draft->name);
    draft->name[0] = '\0';
}
