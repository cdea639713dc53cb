/* Combines the machine's free memory, the cgroup limits and the process's resource limits. */
#include "system/memory.h"

#include "core/arith.h"
#include "core/error.h"
#include "platform/platform.h"
#include "system/cgroup.h"

#include <inttypes.h>
#include <pthread.h>
#include <sys/resource.h>

enum { TRIFLE = 32 << 20, TOUCHED_STACK = 256 << 10 };

/* glibc's malloc maps this much address space for each thread. */
enum { MALLOC_RESERVE = 64 << 20 };

static void tighten(struct memory_limit *limit, int64_t left, const char *name) {
    if (left < limit->left)
        *limit = (struct memory_limit){max64(left, 0), name};
}

static int64_t limit_on(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) || limit.rlim_cur >= INT64_MAX ? INT64_MAX
                                                                      : (int64_t)limit.rlim_cur;
}

struct memory_limits memory_limits(int64_t pretended) {
    struct memory_limits limits = {{INT64_MAX, ""}, {INT64_MAX, ""}};
    tighten(&limits.touched, pretended ? pretended : platform_free_memory(), "on this machine");
    if (!pretended)
        tighten(&limits.touched, cgroup_memory(CGROUP_MEMBERSHIP, CGROUP_MOUNT),
                "under the cgroup's limit");
    if (limit_on(RLIMIT_AS) < INT64_MAX)
        tighten(&limits.mapped, limit_on(RLIMIT_AS) - platform_own_memory("VmSize:"),
                "under ulimit -v");
    if (limit_on(RLIMIT_DATA) < INT64_MAX)
        tighten(&limits.mapped, limit_on(RLIMIT_DATA) - platform_own_memory("VmData:"),
                "under ulimit -d");
    return limits;
}

bool memory_is_trifling(struct footprint need) {
    return need.touched < TRIFLE && min64(limit_on(RLIMIT_AS), limit_on(RLIMIT_DATA)) == INT64_MAX;
}

struct footprint memory_of_thread(void) {
    pthread_attr_t attributes;
    size_t stack = 0;
    if (!pthread_attr_init(&attributes)) {
        pthread_attr_getstacksize(&attributes, &stack);
        pthread_attr_destroy(&attributes);
    }
    return (struct footprint){TOUCHED_STACK, (int64_t)stack + MALLOC_RESERVE};
}

railplan_status memory_describe(railplan_error *error, const char *what, struct footprint need,
                                int64_t pretended) {
    const struct memory_limits limits = memory_limits(pretended);
    bool is_mapped = limits.mapped.left - need.mapped < limits.touched.left - need.touched;
    const struct memory_limit *limit = is_mapped ? &limits.mapped : &limits.touched;
    return FAIL(error, RAILPLAN_NO_MEMORY,
                "out of memory: %s about %" PRId64 " MB, and %" PRId64 " MB are available %s", what,
                (is_mapped ? need.mapped : need.touched) / 1000000 + 1, limit->left / 1000000,
                limit->name);
}
