#define LANE_BYTES 16
#define KERNEL_NAME bound_portable
#include "bound/lp/kernel_body.h"
