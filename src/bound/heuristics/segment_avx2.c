#define KERNEL_NAME segment_avx2
#include "bound/heuristics/segment_body.h"
