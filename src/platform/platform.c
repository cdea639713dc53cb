/* Implements platform.h for Linux and macOS. A system that lacks a file in /proc gets the fallback
 * value that the header gives. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __APPLE__
#include <copyfile.h>
#include <sys/sysctl.h>
#include <xlocale.h>
#else
#include <sys/xattr.h>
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

railplan_kernel platform_best_kernel(void) {
    if (HAS("avx512f", "avx512f") && HAS("avx512bw", "avx512bw") && HAS("avx512dq", "avx512dq") &&
        HAS("avx512vl", "avx512vl"))
        return RAILPLAN_KERNEL_AVX512;
    return HAS("avx2", "avx2_0") ? RAILPLAN_KERNEL_AVX2 : RAILPLAN_KERNEL_PORTABLE;
}

int64_t platform_number_listed(const char *path, const char *label, int64_t otherwise) {
    int64_t number = otherwise;
    FILE *file = fopen(path, "re");
    for (char line[128]; file && fgets(line, sizeof line, file);)
        if (!strncmp(line, label, strlen(label)))
            number = strtoll(line + strlen(label), NULL, 10);
    if (file)
        fclose(file);
    return number;
}

int64_t platform_free_memory(void) {
    int64_t installed = (int64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    int64_t bytes =
        1024 * platform_number_listed("/proc/meminfo", "MemAvailable:", installed / 1024);
    return bytes > 0 ? bytes : INT64_MAX;
}

int64_t platform_own_memory(const char *label) {
    return 1024 * platform_number_listed("/proc/self/status", label, 0);
}

long platform_online_cpus(void) {
    return sysconf(_SC_NPROCESSORS_ONLN);
}

#ifdef __linux__

/* This mask has room for 32,768 CPUs. One cpu_set_t holds only 1,024, and Linux refuses a mask that
 * is smaller than its own. */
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

bool platform_sync(int descriptor) {
#ifdef F_FULLFSYNC
    if (fcntl(descriptor, F_FULLFSYNC) != -1) /* Network file systems refuse F_FULLFSYNC. */
        return true;
#endif
    return !fsync(descriptor);
}

int64_t platform_mount_of(int descriptor) {
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fdinfo/%d", descriptor);
    return platform_number_listed(path, "mnt_id:", 0);
}

#ifdef __APPLE__
bool platform_copy_acl(const char *from, int to) {
    int source = open(from, O_RDONLY | O_CLOEXEC);
    bool copied = source >= 0 && !fcopyfile(source, to, NULL, COPYFILE_ACL);
    if (source >= 0)
        close(source);
    return copied;
}
#else
static bool is_absent(int reason) {
    return reason == ENODATA || reason == ENOTSUP;
}

/* Copies an extended attribute. If `from` lacks the attribute, it is removed from `to`, because a
 * new file may have inherited an access control list from its folder. */
static bool copy_attribute(const char *from, int to, const char *name) {
    ssize_t size = getxattr(from, name, NULL, 0);
    if (size <= 0)
        return (!size || is_absent(errno)) &&
               (fgetxattr(to, name, NULL, 0) <= 0 || !fremovexattr(to, name));
    char *value = malloc((size_t)size);
    bool copied = value && (size = getxattr(from, name, value, (size_t)size)) >= 0 &&
                  !fsetxattr(to, name, value, (size_t)size, 0);
    free(value);
    return copied;
}

bool platform_copy_acl(const char *from, int to) {
    return copy_attribute(from, to, "system.posix_acl_access") &&
           copy_attribute(from, to, "system.nfs4_acl");
}
#endif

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
