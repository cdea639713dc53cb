#define KERNEL_NAME corners_portable
#include "bound/proof/corners_body.h"
