#include "read/table.h"

#include "core/error.h"
#include "read/columns.h"
#include "read/decimal_marks.h"
#include "read/rows.h"
#include "read/shifted_cells.h"
#include "read/totals.h"
#include "text/formats.h"

#include <stdlib.h>

static railplan_status read_rows(struct reader *reader, const struct layout *layout,
                                 struct record *record) {
    railplan_status status =
        layout->count_line ? reader_count(reader, layout->count, layout->count_line) : RAILPLAN_OK;
    struct cursor cursor = layout->rows;
    return status || rows_read_in_parallel(reader, layout)
               ? status
               : rows_read(reader, layout, &cursor, record);
}

railplan_status table_read(struct reader *reader, struct layout *layout) {
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    *layout = (struct layout){.has_header = false};
    if (!record.cells)
        return FAIL_NO_MEMORY(reader->source->error);
    railplan_status status = layout_detect(reader->source, &reader->request, &record, layout);
    bool has_layout = !status;
    reader->unweighted = layout->column_of[FIELD_POPULATION] < 0;
    if (!status)
        status = shifted_cells_check(reader, layout, &record);
    struct reader fresh = *reader;
    if (!status)
        status = read_rows(reader, layout, &record);
    if (status && reader->met_grouping) { /* few files need the look at every cell */
        *reader = fresh;
        decimal_marks_decide(reader, layout, &record);
        reader->city->base_cost = reader->city->count = 0;
        status = read_rows(reader, layout, &record);
    }
    if (status == RAILPLAN_BAD_INPUT)
        columns_explain(reader, layout, has_layout, &record);
    if (status == RAILPLAN_BAD_INPUT && !reader->city->count)
        formats_explain_wkt(reader->source, &record);
    free(record.cells);
    return status;
}

static bool counts_rows(const railplan_city *city) {
    for (int i = 1; i < city->count; i++)
        if (city->areas[i].at[0] != city->areas[0].at[0] + i)
            return false;
    return city->count >= 3 && (city->areas[0].at[0] == 0 || city->areas[0].at[0] == 1);
}

static void check_bare_rows(const struct reader *reader, const struct layout *layout) {
    const railplan_city *city = reader->city;
    const struct area *first = city->areas;
    if (layout->doubtful_comment)
        reader_doubt(reader, layout->doubtful_comment,
                     "the columns were read as x, y and population, but this comment names others "
                     "or another order; add a header that names them");
    else if (city->count > 1 && first->at[0] == 0 && first->at[1] == 1 && first->population == 2)
        reader_doubt(reader, reader->first_line,
                     "0, 1, 2 was read as an area, but may be the default header of pandas; "
                     "replace it with x,y,p, or else put that header above it");
    else if (counts_rows(city))
        reader_doubt(reader, reader->first_line,
                     "the first column was read as x, but it counts the rows and may be an id; if "
                     "so, use railplan import --columns 2,3, or else add the header x y p");
    else if (city->count >= 3 && first->at[0] == city->count - 1)
        reader_doubt(
            reader, reader->first_line,
            "this line was read as an area, but its first number counts the other rows and it may "
            "give sizes; if so, keep only that number, or else add the header x y p");
}

railplan_status table_check(const struct reader *reader, const struct layout *layout) {
    railplan_status status = totals_check(reader);
    if (!status && !reader->count_line && !layout->has_header)
        check_bare_rows(reader, layout);
    return status;
}
