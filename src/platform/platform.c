#define _GNU_SOURCE
#include "platform/platform.h"

#include <errno.h>
#include <locale.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#include <xlocale.h>
#endif

#ifndef __x86_64__
#define HAS(feature, name_on_macos) false
#elif defined __APPLE__
static bool is_set(const char *name) {
    int value = 0;
    size_t size = sizeof value;
    return !sysctlbyname(name, &value, &size, NULL, 0) && value;
}
#define HAS(feature, name_on_macos) is_set("hw.optional." name_on_macos)
#else
#define HAS(feature, name_on_macos) __builtin_cpu_supports(feature)
#endif

bool platform_has_avx2(void) {
    return HAS("avx2", "avx2_0");
}

bool platform_has_avx512(void) {
    return HAS("avx512f", "avx512f") && HAS("avx512bw", "avx512bw") &&
           HAS("avx512dq", "avx512dq") && HAS("avx512vl", "avx512vl");
}

long platform_online_cpus(void) {
    return sysconf(_SC_NPROCESSORS_ONLN);
}

#ifdef __linux__
/* One cpu_set_t holds 1,024 CPUs, and the kernel refuses a mask smaller than its own. */
struct cpus {
    cpu_set_t sets[32];
};

long platform_cpus(void) {
    struct cpus allowed;
    if (sched_getaffinity(0, sizeof allowed, allowed.sets))
        return platform_online_cpus();
    return CPU_COUNT_S(sizeof allowed, allowed.sets);
}

void platform_move_off_this_cpu(pthread_t id) {
    struct cpus allowed, others;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, allowed.sets))
        return;
    others = allowed;
    CPU_CLR_S((size_t)here, sizeof others, others.sets);
    if (!pthread_setaffinity_np(id, sizeof others, others.sets))
        pthread_setaffinity_np(id, sizeof allowed, allowed.sets);
}
#else
long platform_cpus(void) {
    return platform_online_cpus();
}

void platform_move_off_this_cpu(pthread_t id) {
    (void)id;
}
#endif

void platform_prefer_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    madvise(memory, size, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

bool platform_try_lock(int descriptor) {
    return !flock(descriptor, LOCK_EX | LOCK_NB);
}

bool platform_in_c_locale(void (*work)(void *context), void *context) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    locale_t callers = uselocale(plain);
    work(context);
    int reason = errno;
    uselocale(callers);
    freelocale(plain);
    errno = reason;
    return true;
}
