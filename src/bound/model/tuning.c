#include "bound/model/tuning.h"

#define RULE(name, reason)
#define NUMBER(type, name, value, least, most, reason) .name = (value),
const struct tuning DEFAULT_TUNING = {
#include "bound/model/tuning_table.h"
};
