#ifndef CORE_CPU_H
#define CORE_CPU_H

#include "railplan.h"

/* The widest kernel that both the CPU and the operating system support. */
railplan_kernel cpu_best_kernel(void);

/* The tightest CPU quota, rounded up, on the cgroups that the file `membership` lists and on their
 * ancestors under the directory `mount`. INT_MAX if there is none. */
int cpu_quota(const char *membership, const char *mount);

#endif
