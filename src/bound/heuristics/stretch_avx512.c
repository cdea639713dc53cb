#define KERNEL_NAME stretch_avx512
#include "bound/heuristics/stretch_body.h"
