/* Compiles kernel_body.h for any CPU, with the compiler's generic vectors of 16 bytes. */
#define LANE_BYTES 16
#define KERNEL_NAME bound_portable
#include "bound/lp/kernel_body.h"
