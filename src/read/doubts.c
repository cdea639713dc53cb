#include "read/doubts.h"

#include <math.h>

/* An unlabelled totals row shows only by its values. Below four rows, chance is likelier. */
static bool ends_with_totals(const railplan_city *city) {
    int64_t x = 0, y = 0, population = 0;
    for (int i = 0; i < city->count; i++) {
        int64_t sign = i == city->count - 1 ? -1 : 1;
        x += sign * city->areas[i].at[0];
        y += sign * city->areas[i].at[1];
        population += sign * city->areas[i].population;
    }
    return city->count >= 4 && !x && !y && !population && city->areas[city->count - 1].population;
}

/* Whether the area lies at the mean of the others, plain or weighted, or at their sum. */
static bool is_at_centre(const railplan_city *city, const struct area *row) {
    bool plain = true, weighted = true, summed = true;
    for (int axis = 0; axis < AXES; axis++) {
        double sum = 0, moment = 0;
        for (const struct area *area = city->areas; area < city->areas + city->count; area++) {
            sum += area == row ? 0 : area->at[axis];
            moment += area == row ? 0 : (double)area->at[axis] * area->population;
        }
        plain &= fabs(sum / (city->count - 1) - row->at[axis]) <= 1;
        weighted &= fabs(moment / row->population - row->at[axis]) <= 1;
        summed &= sum == row->at[axis];
    }
    return plain || weighted || summed;
}

static railplan_status check_summary(const struct intake *intake) {
    const railplan_city *city = intake->city;
    const struct area *row = &city->areas[intake->largest.area];
    int64_t total = 0;
    for (int i = 0; i < city->count; i++)
        total += city->areas[i].population;
    if (city->count < 3 || !total || total != INT64_C(2) * row->population)
        return RAILPLAN_OK;
    if (intake->largest.labelled)
        return REJECT(intake->source, intake->largest.line,
                      "found a summary row, whose population is the sum of the others; delete it");
    if (is_at_centre(city, row))
        intake_doubt(
            intake, intake->largest.line,
            "this row was read as an area, but its population is the sum of the others and it may "
            "be a summary; delete it if so, or else put the number of areas on the first line");
    return RAILPLAN_OK;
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

railplan_status doubts_check(const struct intake *intake, const struct layout *layout) {
    if (intake->count_line)
        return RAILPLAN_OK;
    if (ends_with_totals(intake->city))
        return REJECT(intake->source, intake->last_line,
                      "found what looks like a totals row, the sum of those above; delete it, or "
                      "move it up if it is an area");
    railplan_status status = check_summary(intake);
    if (!status && !layout->has_header)
        check_bare_rows(intake, layout);
    return status;
}
