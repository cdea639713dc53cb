/* All that goes beyond POSIX, or differs between Linux and macOS. */
#ifndef RAILPLAN_SYSTEM_PLATFORM_H
#define RAILPLAN_SYSTEM_PLATFORM_H

#include <pthread.h>
#include <stdbool.h>

long platform_online_cpus(void);

/* The CPUs in this process's affinity mask, or else those online. */
long platform_cpus(void);

/* Linux often queues a new thread behind its creator for milliseconds, though another CPU is idle.
 * This moves it off, and then frees it to run anywhere again. */
void platform_move_off_this_cpu(pthread_t id);

/* Locks an open file until it is closed or the process dies. False with errno set. */
bool platform_try_lock(int descriptor);

/* Runs `work` with this thread in the C locale. False when memory runs out. */
bool platform_in_c_locale(void (*work)(void *context), void *context);

#endif
