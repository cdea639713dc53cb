#include "read/table.h"

#include "core/error.h"
#include "read/columns.h"
#include "read/marks.h"
#include "read/rows.h"
#include "read/shifts.h"
#include "read/totals.h"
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

static bool counts_rows(const railplan_city *city) {
    for (int i = 1; i < city->count; i++)
        if (city->areas[i].at[0] != city->areas[0].at[0] + i)
            return false;
    return city->count >= 3 && (city->areas[0].at[0] == 0 || city->areas[0].at[0] == 1);
}

static void check_bare_rows(const struct intake *intake, const struct layout *layout) {
    const railplan_city *city = intake->city;
    const struct area *first = city->areas;
    if (layout->doubtful_comment)
        intake_doubt(intake, layout->doubtful_comment,
                     "the columns were read as x, y and population, but this comment names others "
                     "or another order; add a header that names them");
    else if (city->count > 1 && first->at[0] == 0 && first->at[1] == 1 && first->population == 2)
        intake_doubt(intake, intake->first_line,
                     "0, 1, 2 was read as an area, but may be the default header of pandas; "
                     "replace it with x,y,p, or else put that header above it");
    else if (counts_rows(city))
        intake_doubt(intake, intake->first_line,
                     "the first column was read as x, but it counts the rows and may be an id; if "
                     "so, use railplan import --columns 2,3, or else add the header x y p");
    else if (city->count >= 3 && first->at[0] == city->count - 1)
        intake_doubt(
            intake, intake->first_line,
            "this line was read as an area, but its first number counts the other rows and it may "
            "give sizes; if so, keep only that number, or else add the header x y p");
}

railplan_status table_check(const struct intake *intake, const struct layout *layout) {
    railplan_status status = totals_check(intake);
    if (!status && !intake->count_line && !layout->has_header)
        check_bare_rows(intake, layout);
    return status;
}
