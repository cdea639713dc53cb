#include <immintrin.h>

typedef float lanes __attribute__((vector_size(32), may_alias));

#define lanes_min _mm256_min_ps
#define lanes_max _mm256_max_ps

#define KERNEL_NAME bound_avx2
#include "bound/lp/kernel_body.h"
