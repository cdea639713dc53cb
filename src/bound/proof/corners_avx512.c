/* This file compiles corners_body.h for AVX-512. */
#define KERNEL_NAME corners_avx512
#include "bound/proof/corners_body.h"
