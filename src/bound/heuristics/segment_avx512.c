#define KERNEL_NAME segment_avx512
#include "bound/heuristics/segment_body.h"
