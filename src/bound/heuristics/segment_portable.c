#define KERNEL_NAME segment_portable
#include "bound/heuristics/segment_body.h"
