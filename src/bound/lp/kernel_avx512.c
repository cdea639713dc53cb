#define LANE_BYTES 64
#define KERNEL_NAME bound_avx512
#include "bound/lp/kernel_body.h"
