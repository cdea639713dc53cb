/* Compiles kernel_body.h for AVX2, with vectors of 32 bytes. */
#define LANE_BYTES 32
#define KERNEL_NAME planning_avx2
#include "bound/editor/kernel_body.h"
