/* Works out how a table is laid out from the lines at its top. */
#ifndef READ_LAYOUT_H
#define READ_LAYOUT_H

#include "read/record.h"

enum field { FIELD_X, FIELD_Y, FIELD_POPULATION, FIELDS };

struct layout {
    char delimiter;
    bool has_header;
    int columns;
    int column_of[FIELDS];
    struct span count; /* the count line's value, if count_line is not 0 */
    int count_line;
    struct cursor rows;
};

/* Uses `record` as scratch space. */
railplan_status layout_detect(const struct source *source, struct record *record,
                              struct layout *layout);

#endif
