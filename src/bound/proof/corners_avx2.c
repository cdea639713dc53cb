/* This file compiles corners_body.h for AVX2. */
#define KERNEL_NAME corners_avx2
#include "bound/proof/corners_body.h"
