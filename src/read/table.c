#include "read/table.h"

#include "core/error.h"
#include "read/columns.h"
#include "read/marks.h"
#include "read/rows.h"
#include "read/shifts.h"
#include "text/formats.h"

#include <stdlib.h>

static railplan_status read_rows(struct intake *intake, const struct layout *layout,
                                 struct record *record) {
    railplan_status status =
        layout->count_line ? intake_count(intake, layout->count, layout->count_line) : RAILPLAN_OK;
    struct cursor cursor = layout->rows;
    return status || pieces_read(intake, layout) ? status
                                                 : rows_read(intake, layout, &cursor, record);
}

railplan_status table_read(struct intake *intake, struct layout *layout) {
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    *layout = (struct layout){.has_header = false};
    if (!record.cells)
        return FAIL_NO_MEMORY(intake->source->error);
    railplan_status status = layout_detect(intake->source, &intake->request, &record, layout);
    bool has_layout = !status;
    intake->unweighted = layout->column_of[FIELD_POPULATION] < 0;
    if (!status)
        status = shifts_check(intake, layout, &record);
    struct intake fresh = *intake;
    if (!status)
        status = read_rows(intake, layout, &record);
    if (status && intake->met_grouping) { /* few files need the look at every cell */
        *intake = fresh;
        marks_decide(intake, layout, &record);
        intake->city->base_cost = intake->city->count = 0;
        status = read_rows(intake, layout, &record);
    }
    if (status == RAILPLAN_BAD_INPUT)
        columns_explain(intake, layout, has_layout, &record);
    if (status == RAILPLAN_BAD_INPUT && !intake->city->count)
        formats_explain_wkt(intake->source, &record);
    free(record.cells);
    return status;
}
