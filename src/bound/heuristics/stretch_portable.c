#define KERNEL_NAME stretch_portable
#include "bound/heuristics/stretch_body.h"
