/* Runs the steps that read a table: the layout, the rows, and the checks on the whole.
 * table.h describes the interface. */
#include "read/table.h"

#include "core/error.h"
#include "read/columns.h"
#include "read/decimal_marks.h"
#include "read/layout/shifted_cells.h"
#include "read/rows.h"
#include "read/stray_rows.h"
#include "read/totals.h"
#include "text/formats.h"

#include <stdlib.h>

static railplan_status read_rows(struct reader *reader, const struct layout *layout,
                                 struct record *record) {
    railplan_status status =
        layout->count_line ? reader_count(reader, layout->count, layout->count_line) : RAILPLAN_OK;
    return status || rows_read_in_parallel(reader, layout)
               ? status
               : rows_read(reader, layout, layout->rows, record);
}

/* Deciding the marks takes a pass over every cell, so it waits until a cell needs it. */
static railplan_status read_with_marks(struct reader *reader, const struct layout *layout,
                                       struct record *record) {
    struct reader fresh = *reader;
    railplan_status status = read_rows(reader, layout, record);
    if (!status || !reader->met_grouping)
        return status;
    *reader = fresh;
    reader->city->base_cost = reader->city->count = 0;
    status = decimal_marks_decide(reader, layout, record);
    return status ? status : read_rows(reader, layout, record);
}

static railplan_status read_and_check(struct reader *reader, struct layout *layout,
                                      struct record *record) {
    const struct source *source = reader->source;
    if (layout_detect(source, &reader->request, record, layout))
        return columns_list(source, layout, record);
    reader->unweighted = layout->column_of[FIELD_POPULATION] < 0;
    railplan_status status = shifted_cells_check(source, layout, record);
    if (!status)
        status = read_with_marks(reader, layout, record);
    bool fails_at_top = status && !reader->city->count && !layout->count_line;
    if (fails_at_top && !layout->header_cells)
        source_add(source, "; if the line is a title, leave it out with railplan import --skip");
    if (fails_at_top && !layout->knows_columns && record->filled != FIELDS)
        return columns_list(source, layout, record);
    if (!status)
        status = reader_finish(reader);
    if (!status)
        status = stray_rows_check(reader, layout, record);
    if (!status)
        status = columns_check(reader, layout, record);
    return status ? status : totals_check(reader, layout, record);
}

railplan_status table_read(struct reader *reader, struct layout *layout) {
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    *layout = (struct layout){.knows_columns = false};
    if (!record.cells)
        return FAIL_NO_MEMORY(reader->source->error);
    railplan_status status = read_and_check(reader, layout, &record);
    if (status && !reader->city->count)
        formats_explain_wkt(reader->source);
    free(record.cells);
    return status;
}
