#define KERNEL_NAME corners_avx512
#include "bound/proof/corners_body.h"
