/* The limits that Linux's control groups put on this process. */
#ifndef SYSTEM_CGROUP_H
#define SYSTEM_CGROUP_H

#include <stdint.h>

#define CGROUP_MEMBERSHIP "/proc/self/cgroup"
#define CGROUP_MOUNT "/sys/fs/cgroup"

/* The tightest limit on the cgroups that the file `membership` lists, and on their ancestors under
 * the directory `mount`. INT64_MAX if there is none. CPUs are rounded up. Memory is in bytes,
 * less what each cgroup already uses. */
int64_t cgroup_cpus(const char *membership, const char *mount);
int64_t cgroup_memory(const char *membership, const char *mount);

#endif
