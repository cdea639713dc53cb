/* A kernel is a hot loop that is compiled once for each instruction set. This header selects among
 * the compiled versions at run time. */
#ifndef CORE_CPU_H
#define CORE_CPU_H

#include "railplan.h"

/* KERNEL_FOR yields the address of prefix_portable, prefix_avx2 or prefix_avx512 for a
 * railplan_kernel. Only x86-64 builds the last two, and the fuzzers leave them out by defining
 * PORTABLE_ONLY. */
#if defined __x86_64__ && !defined PORTABLE_ONLY
#define KERNEL_FOR(kernel, prefix)                                                                 \
    ((kernel) == RAILPLAN_KERNEL_AVX512 ? &prefix##_avx512                                         \
     : (kernel) == RAILPLAN_KERNEL_AVX2 ? &prefix##_avx2                                           \
                                        : &prefix##_portable)
#else
#define KERNEL_FOR(kernel, prefix) ((void)(kernel), &prefix##_portable)
#endif

#endif
