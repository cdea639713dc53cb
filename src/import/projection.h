/* Turns an import's points into areas, and says how. */
#ifndef RAILPLAN_IMPORT_PROJECTION_H
#define RAILPLAN_IMPORT_PROJECTION_H

#include "read/intake.h"

struct projection {
    double origin[AXES], scale;
    bool degrees;
};

railplan_status projection_apply(const struct projection *projection, struct intake *intake);

#endif
