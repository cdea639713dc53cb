/* This file builds the default tuning from the values in tuning_table.h. Every rule starts on. */
#include "bound/model/tuning.h"

#define RULE(name, reason)
#define NUMBER(type, name, value, least, most, reason) .name = (value),
const struct tuning DEFAULT_TUNING = {
#include "bound/model/tuning_table.h"
};
