#include <immintrin.h>

typedef float lanes __attribute__((vector_size(64), may_alias));

#define lanes_min _mm512_min_ps
#define lanes_max _mm512_max_ps

#define SHORT_LOOKUP
#define KERNEL_NAME bound_avx512
#include "bound/lp/kernel_body.h"
