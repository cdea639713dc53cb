/* All that goes beyond POSIX, or differs between Linux and macOS. */
#ifndef RAILPLAN_PLATFORM_PLATFORM_H
#define RAILPLAN_PLATFORM_PLATFORM_H

#include "railplan.h"

#include <pthread.h>

enum { HUGE_PAGE = 2 << 20 };

/* Returns the widest kernel that both the CPU and the operating system support. The operating
 * system matters because it must save the wide registers. */
railplan_kernel platform_best_kernel(void);

long platform_online_cpus(void);

/* The CPUs in this process's affinity mask, or else those online. */
long platform_cpus(void);

/* Returns the number that follows `label` at the start of a line in the file at `path`, such as 12
 * for "MemAvailable: 12 kB". Returns `otherwise` if there is no such file or line. */
int64_t platform_number_listed(const char *path, const char *label, int64_t otherwise);

/* In bytes: what Linux says is available, or else all that the machine has. */
int64_t platform_free_memory(void);

/* In bytes: what Linux lists of this process under a label such as "VmSize:", or else 0. */
int64_t platform_own_memory(const char *label);

/* Linux often queues a new thread behind its creator for milliseconds, though another CPU is idle.
 * This moves it off, and then frees it to run anywhere again. */
void platform_move_off_this_cpu(pthread_t id);

/* A hint. One huge page is far quicker to touch than 512 small ones, above all in a virtual
 * machine. */
void platform_prefer_huge_pages(void *memory, size_t size);

/* Locks an open file until it is closed or the process dies. False with errno set. */
bool platform_try_lock(int descriptor);

/* Brings an open file's contents to the disk itself, which on macOS fsync does not. Returns false
 * and sets errno on failure. */
bool platform_sync(int descriptor);

/* A number for the mount through which a file was opened, or 0 where the system does not say. */
int64_t platform_mount_of(int descriptor);

/* Gives an open file just the access control list of another, which may have none. */
bool platform_copy_acl(const char *from, int to);

/* Runs `work` with this thread in the C locale. False when memory runs out. */
bool platform_in_c_locale(void (*work)(void *context), void *context);

#endif
