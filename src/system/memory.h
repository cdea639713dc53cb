#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include <stdint.h>

/* The bytes that this process may use without swapping, given the machine and its cgroup. */
int64_t memory_available(void);

#endif
