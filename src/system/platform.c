#define _GNU_SOURCE
#include "system/platform.h"

#include <errno.h>
#include <locale.h>
#include <sched.h>
#include <sys/file.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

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
