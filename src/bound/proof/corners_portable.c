/* This file compiles corners_body.h for any CPU. */
#define KERNEL_NAME corners_portable
#include "bound/proof/corners_body.h"
