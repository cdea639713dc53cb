/* Reads the limits from the cgroup file system, walking from each of the process's cgroups up to
 * the root. */
#include "system/cgroup.h"

#include "core/arith.h"
#include "platform/platform.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

/* Returns the number at `place`, counted from 0, on the first line of a cgroup's file. Returns
 * `otherwise` unless that is a number above 0, since cgroups write "max" or -1 for no limit. */
static int64_t number_in(const char *directory, const char *name, int place, int64_t otherwise) {
    char path[PATH_SIZE + 32], text[64];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return otherwise;
    int64_t number = 0;
    for (char *rest = fgets(text, sizeof text, file); rest && place >= 0; place--)
        number = strtoll(rest, &rest, 10);
    fclose(file);
    return number > 0 ? number : otherwise;
}

static int64_t cpus_of(const char *directory, bool version_2) {
    int64_t quota = number_in(directory, version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0, 0);
    if (!quota)
        return INT64_MAX;
    int64_t period = version_2 ? number_in(directory, "cpu.max", 1, 0)
                               : number_in(directory, "cpu.cfs_period_us", 0, 0);
    return period ? (quota - 1) / period + 1 : INT64_MAX;
}

/* Returns the bytes of cached files. They count as free, because the kernel drops them before it
 * enforces a limit. */
static int64_t cache_of(const char *directory, bool version_2) {
    char path[PATH_SIZE + 32];
    snprintf(path, sizeof path, "%s/memory.stat", directory);
    return platform_number_listed(path, version_2 ? "active_file " : "total_active_file ", 0) +
           platform_number_listed(path, version_2 ? "inactive_file " : "total_inactive_file ", 0);
}

/* Returns the bytes that one cgroup has left. memory.high counts as a limit, because a process that
 * passes it is slowed almost to a halt. */
static int64_t memory_of(const char *directory, bool version_2) {
    int64_t limit = version_2 ? min64(number_in(directory, "memory.max", 0, INT64_MAX),
                                      number_in(directory, "memory.high", 0, INT64_MAX))
                              : number_in(directory, "memory.limit_in_bytes", 0, INT64_MAX);
    if (limit > INT64_MAX / 2) /* Version 1 writes a huge number for no limit. */
        return INT64_MAX;
    int64_t used =
        number_in(directory, version_2 ? "memory.current" : "memory.usage_in_bytes", 0, 0);
    return limit - max64(0, used - cache_of(directory, version_2));
}

typedef int64_t limit_reader(const char *directory, bool version_2);

static bool is_folder(const char *root, const char *group) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s%s/.", root, group);
    return !access(path, F_OK);
}

/* Returns the tightest limit on `group` and its ancestors, and overwrites `group`. A container may
 * see only its own part of the tree, mounted as the root, so leading folders are dropped from the
 * path until it exists. */
static int64_t limit_up_from(const char *root, char *group, bool version_2,
                             limit_reader *limit_of) {
    while (*group && !is_folder(root, group))
        group += 1 + strcspn(group + 1, "/");
    int64_t limit = INT64_MAX;
    char directory[PATH_SIZE];
    for (char *end = strchr(group, '\0'); end; end = strrchr(group, '/')) {
        *end = '\0';
        snprintf(directory, sizeof directory, "%s%s", root, group);
        limit = min64(limit, limit_of(directory, version_2));
    }
    return limit;
}

static int64_t tightest(const char *membership, const char *mount, const char *controller,
                        limit_reader *limit_of) {
    FILE *file = fopen(membership, "re");
    if (!file)
        return INT64_MAX;
    int64_t limit = INT64_MAX;
    char line[PATH_SIZE / 4], root[PATH_SIZE / 2], listed[sizeof line + 2], wanted[16];
    snprintf(wanted, sizeof wanted, ",%s,", controller);
    /* Each line is ID:CONTROLLERS:/PATH. Version 2 leaves CONTROLLERS empty. */
    while (fgets(line, sizeof line, file)) {
        char *controllers = strchr(line, ':'), *group = strstr(line, ":/");
        if (!group || controllers++ == group)
            continue;
        *group++ = '\0';
        group[strcspn(group, "\n")] = '\0';
        snprintf(listed, sizeof listed, ",%s,", controllers);
        if (*controllers && !strstr(listed, wanted))
            continue;
        /* In version 1, the folder is named for the whole list, such as "cpu,cpuacct", or else for
         * the single controller. */
        snprintf(root, sizeof root, "%s/%s", mount, controllers);
        if (!is_folder(root, ""))
            snprintf(root, sizeof root, "%s/%s", mount, controller);
        limit = min64(limit, limit_up_from(root, group, !*controllers, limit_of));
    }
    fclose(file);
    return limit;
}

int64_t cgroup_cpus(const char *membership, const char *mount) {
    return tightest(membership, mount, "cpu", cpus_of);
}

int64_t cgroup_memory(const char *membership, const char *mount) {
    return tightest(membership, mount, "memory", memory_of);
}
