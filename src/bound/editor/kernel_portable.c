/* Compiles kernel_body.h for any CPU, with the compiler's generic vectors of 16 bytes. */
#define LANE_BYTES 16
#define KERNEL_NAME planning_portable
#include "bound/editor/kernel_body.h"
