/* Implements the public functions that say which kernels and how many CPUs this process can use. */
#include "core/arith.h"
#include "platform/platform.h"
#include "system/cgroup.h"

/* The kernels are numbered by width, and a CPU that runs a kernel also runs the narrower
 * kernels. */
bool railplan_kernel_supported(railplan_kernel kernel) {
    return (unsigned)kernel <= (unsigned)platform_best_kernel();
}

const char *railplan_kernel_name(railplan_kernel kernel) {
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return (size_t)kernel < COUNT_OF(names) ? names[kernel] : NULL;
}

int railplan_available_cpus(void) {
    int64_t cpus = min64(platform_cpus(), cgroup_cpus(CGROUP_MEMBERSHIP, CGROUP_MOUNT));
    return (int)max64(1, min64(cpus, RAILPLAN_MAX_THREADS));
}
