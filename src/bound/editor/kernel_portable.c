#define LANE_BYTES 16
#define KERNEL_NAME planning_portable
#include "bound/editor/kernel_body.h"
