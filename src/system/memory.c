#include "system/memory.h"

#include "core/arith.h"
#include "platform/platform.h"
#include "system/cgroup.h"

int64_t memory_available(void) {
    return min64(platform_free_memory(), cgroup_memory(CGROUP_MEMBERSHIP, CGROUP_MOUNT));
}
