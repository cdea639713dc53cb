#define KERNEL_NAME stretch_avx2
#include "bound/heuristics/stretch_body.h"
