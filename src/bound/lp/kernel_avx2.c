/* Compiles kernel_body.h for AVX2, with vectors of 32 bytes. */
#define LANE_BYTES 32
#define KERNEL_NAME bound_avx2
#include "bound/lp/kernel_body.h"
