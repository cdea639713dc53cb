#define KERNEL_NAME corners_avx2
#include "bound/proof/corners_body.h"
