/* These functions find the CPU and memory limits that Linux's control groups, of version 1 or 2,
 * put on this process. Inside a container, those limits can be far below what the machine has.
 *
 * Each function takes the file `membership`, which lists the process's cgroups, and the folder
 * `mount`, where the cgroups are mounted. Only tests pass paths other than the two below. The
 * result is the tightest limit on those cgroups and their ancestors, or INT64_MAX if there is
 * none. */
#ifndef SYSTEM_CGROUP_H
#define SYSTEM_CGROUP_H

#include <stdint.h>

#define CGROUP_MEMBERSHIP "/proc/self/cgroup"
#define CGROUP_MOUNT "/sys/fs/cgroup"

/* Returns the CPU quota, rounded up to whole CPUs. */
int64_t cgroup_cpus(const char *membership, const char *mount);

/* Returns the bytes still available, which are a cgroup's limit less what that cgroup uses. */
int64_t cgroup_memory(const char *membership, const char *mount);

#endif
