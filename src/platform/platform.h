/* These functions wrap all that goes beyond POSIX or differs between Linux and macOS, so that the
 * rest of the source is portable. */
#ifndef RAILPLAN_PLATFORM_PLATFORM_H
#define RAILPLAN_PLATFORM_PLATFORM_H

#include "railplan.h"

#include <pthread.h>

enum { HUGE_PAGE = 2 << 20 };

/* Returns the widest kernel that both the CPU and the operating system support. The operating
 * system matters because it must save the wide registers. */
railplan_kernel platform_best_kernel(void);

/* Returns the number of CPUs that are online, whether or not this process may use them. */
long platform_online_cpus(void);

/* Returns the number of CPUs in the calling thread's affinity mask, or the number online where the
 * system does not say. */
long platform_cpus(void);

/* Returns the number that follows `label` at the start of a line in the file at `path`, such as 12
 * for "MemAvailable: 12 kB". Returns `otherwise` if there is no such file or line. */
int64_t platform_number_listed(const char *path, const char *label, int64_t otherwise);

/* Returns the bytes of memory that Linux reports as available. Other systems give the installed
 * memory, or INT64_MAX if that is unknown. */
int64_t platform_free_memory(void);

/* Returns the bytes that /proc/self/status lists under a label such as "VmSize:", or 0 if it does
 * not list them. */
int64_t platform_own_memory(const char *label);

/* Moves the new thread `id` off the caller's CPU, and then lets it run anywhere again. Linux often
 * queues a new thread behind its creator for milliseconds, even though another CPU is idle. On
 * other systems this does nothing. */
void platform_move_off_this_cpu(pthread_t id);

/* Asks the system to back this memory with huge pages, if it can. One huge page is far quicker to
 * fault in than 512 small pages, above all in a virtual machine. */
void platform_prefer_huge_pages(void *memory, size_t size);

/* Takes an exclusive lock on an open file, without waiting. The lock lasts until the file is closed
 * or the process dies. Returns false and sets errno on failure: EWOULDBLOCK means that the lock is
 * taken. */
bool platform_try_lock(int descriptor);

/* Forces an open file's contents onto the disk itself, which fsync does not do on macOS. Returns
 * false and sets errno on failure. */
bool platform_sync(int descriptor);

/* Returns a number that identifies the mount through which a file was opened, or 0 where the system
 * does not say. */
int64_t platform_mount_of(int descriptor);

/* Replaces the access control list of the open file `to` with that of the file at the path `from`,
 * which may have none. Returns false on failure. */
bool platform_copy_acl(const char *from, int to);

/* Calls `work` with this thread in the C locale, and keeps the errno that `work` leaves. Returns
 * false without calling `work` when memory runs out. */
bool platform_in_c_locale(void (*work)(void *context), void *context);

#endif
