/* Turns cells into areas, whatever the layout, and words the refusals. */
#ifndef READ_INTAKE_H
#define READ_INTAKE_H

#include "core/city.h"
#include "read/layout.h"

struct intake {
    const struct source *source;
    bool strict;
    railplan_city *city;      /* with room for RAILPLAN_MAX_AREAS */
    int promised, count_line; /* 0 without a count */
    int last_line;
};

railplan_status intake_count(struct intake *intake, struct span cell, int line);
railplan_status intake_area(struct intake *intake, const struct span cells[FIELDS],
                            const int lines[FIELDS]);
railplan_status intake_finish(const struct intake *intake);

#endif
