/* Compiles kernel_body.h for AVX-512, with vectors of 64 bytes. */
#define LANE_BYTES 64
#define KERNEL_NAME bound_avx512
#include "bound/lp/kernel_body.h"
