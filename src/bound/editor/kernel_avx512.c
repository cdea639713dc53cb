/* Compiles kernel_body.h for AVX-512, with vectors of 64 bytes. */
#define LANE_BYTES 64
#define KERNEL_NAME planning_avx512
#include "bound/editor/kernel_body.h"
