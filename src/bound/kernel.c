#include "bound/kernel.h"

const struct bound_kernel *bound_kernel_for(railplan_kernel kernel) {
    switch (kernel) {
#ifdef __x86_64__
    case RAILPLAN_KERNEL_AVX512:
        return &bound_avx512;
    case RAILPLAN_KERNEL_AVX2:
        return &bound_avx2;
#endif
    default:
        return &bound_portable;
    }
}
