#include "system/cpu.h"

#include "core/arith.h"
#include "platform/platform.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

railplan_kernel cpu_best_kernel(void) {
    if (platform_has_avx512())
        return RAILPLAN_KERNEL_AVX512;
    if (platform_has_avx2())
        return RAILPLAN_KERNEL_AVX2;
    return RAILPLAN_KERNEL_PORTABLE;
}

bool railplan_kernel_supported(railplan_kernel kernel) {
    return (unsigned)kernel <= (unsigned)cpu_best_kernel();
}

const char *railplan_kernel_name(railplan_kernel kernel) {
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return (size_t)kernel < COUNT_OF(names) ? names[kernel] : NULL;
}

/* Reads up to two numbers from a file. A missing one, or the word "max", leaves 0. */
static void read_numbers(const char *directory, const char *name, long long numbers[2]) {
    char path[PATH_SIZE + 32], text[64];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    numbers[0] = numbers[1] = 0;
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    if (fgets(text, sizeof text, file)) {
        char *rest;
        numbers[0] = strtoll(text, &rest, 10);
        numbers[1] = strtoll(rest, NULL, 10);
    }
    fclose(file);
}

static int directory_quota(const char *directory, bool version_2) {
    long long quota[2], period[2];
    read_numbers(directory, version_2 ? "cpu.max" : "cpu.cfs_quota_us", quota);
    if (quota[0] > 0 && !version_2) {
        read_numbers(directory, "cpu.cfs_period_us", period);
        quota[1] = period[0];
    }
    if (quota[0] <= 0 || quota[1] <= 0)
        return INT_MAX;
    return (int)min64(INT_MAX, (quota[0] - 1) / quota[1] + 1);
}

static bool is_folder(const char *root, const char *group) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s%s/.", root, group);
    return !access(path, F_OK);
}

/* A container may see only its own part of the tree, mounted as the root. */
static int quota_up_from(const char *root, char *group, bool version_2) {
    while (*group && !is_folder(root, group))
        group += 1 + strcspn(group + 1, "/");
    int quota = INT_MAX;
    char directory[PATH_SIZE];
    for (char *end = strchr(group, '\0'); end; end = strrchr(group, '/')) {
        *end = '\0';
        snprintf(directory, sizeof directory, "%s%s", root, group);
        quota = min_int(quota, directory_quota(directory, version_2));
    }
    return quota;
}

int cpu_quota(const char *membership, const char *mount) {
    FILE *file = fopen(membership, "re");
    if (!file)
        return INT_MAX;
    int quota = INT_MAX;
    char line[PATH_SIZE / 4], root[PATH_SIZE / 2], listed[sizeof line + 2];
    while (fgets(line, sizeof line, file)) { /* ID:CONTROLLERS:/PATH */
        char *controllers = strchr(line, ':'), *group = strstr(line, ":/");
        if (!group || controllers++ == group)
            continue;
        *group++ = '\0';
        group[strcspn(group, "\n")] = '\0';
        snprintf(listed, sizeof listed, ",%s,", controllers);
        if (*controllers && !strstr(listed, ",cpu,"))
            continue;
        /* Version 1 has a folder named for the controllers, or else for this one. */
        snprintf(root, sizeof root, "%s/%s", mount, controllers);
        if (!is_folder(root, ""))
            snprintf(root, sizeof root, "%s/cpu", mount);
        quota = min_int(quota, quota_up_from(root, group, !*controllers));
    }
    fclose(file);
    return quota;
}

int railplan_available_cpus(void) {
    int64_t cpus = min64(platform_cpus(), cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
    return (int)max64(1, min64(cpus, RAILPLAN_MAX_THREADS));
}
