#include "read/totals.h"

#include <math.h>

static const double ROUNDED = 0.05; /* how far a published total may be from its rows' sum */
enum { MANY_ROWS = 8 };             /* among which no sum comes by chance */

bool totals_is_labelled(const struct record *record) {
    static const char *const words[] = {"all",   "overall", "total",     "totals",   "subtotal",
                                        "grand", "sum",     "summary",   "mean",     "average",
                                        "avg",   "whole",   "entire",    "everyone", "combined",
                                        "summe", "gesamt",  "insgesamt", NULL};
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        struct span cell = record->cells[column], word = {cell.start, cell.start};
        while (word.end < cell.end && *word.end >= 'A')
            word.end++;
        if (word.end > word.start && span_is_one_of(word, words))
            return true;
    }
    return false;
}

static void add_rows(struct rows_sum *sum, const struct rows_sum *more, int line) {
    sum->line = sum->count ? sum->line : line + more->line;
    sum->count += more->count;
    for (int field = 0; field < FIELDS; field++)
        sum->value[field] += more->value[field];
    for (int axis = 0; axis < AXES; axis++)
        sum->moment[axis] += more->moment[axis];
}

/* Inline, since it runs for every row too. */
inline void totals_append(struct totals *totals, const struct totals *more, int line) {
    add_rows(&totals->all, &more->all, line);
    add_rows(&totals->labelled, &more->labelled, line);
    totals->last = more->last;
    totals->last.line += line;
    if (more->largest.value[FIELD_POPULATION] > totals->largest.value[FIELD_POPULATION]) {
        totals->largest = more->largest;
        totals->largest.line += line;
        totals->largest_is_labelled = more->largest_is_labelled;
    }
}

void totals_note_row(struct reader *reader, const struct record *record) {
    const struct area *area = &reader->city->areas[reader->city->count - 1];
    struct point row =
        reader->points ? reader->points[reader->city->count - 1]
                       : (struct point){{area->at[0], area->at[1], area->population}, record->line};
    const double *value = row.value;
    struct rows_sum sum = {
        {value[0], value[1], value[2]}, {value[0] * value[2], value[1] * value[2]}, 1, row.line};
    bool labelled = totals_is_labelled(record);
    totals_append(
        &reader->totals,
        &(struct totals){sum, labelled ? sum : (struct rows_sum){.count = 0}, row, row, labelled},
        0);
}

/* Whether `part` is the sum of the rest of `all`, but for the rounding of fractions. */
static bool is_half(double part, double all) {
    return fabs(all - 2 * part) <= fmin(0.5, 1e-9 * fabs(all));
}

static bool sums_both_axes(const double part[FIELDS], const struct rows_sum *all) {
    return is_half(part[FIELD_X], all->value[FIELD_X]) &&
           is_half(part[FIELD_Y], all->value[FIELD_Y]);
}

/* Whether the row lies at the mean of the others, plain or weighted, or at their sum. */
static bool is_at_centre(const struct point *row, const struct rows_sum *all) {
    bool plain = true, weighted = true;
    for (int axis = 0; axis < AXES; axis++) {
        double at = row->value[axis];
        plain &= fabs((all->value[axis] - at) / (all->count - 1) - at) <= 1;
        weighted &= fabs(all->moment[axis] / row->value[FIELD_POPULATION] - 2 * at) <= 1;
    }
    return plain || weighted || sums_both_axes(row->value, all);
}

/* Subtotals count each person once more, and so does a grand total. */
static railplan_status check_labelled(const struct reader *reader) {
    const struct rows_sum *all = &reader->totals.all, *labelled = &reader->totals.labelled;
    double theirs = labelled->value[FIELD_POPULATION], rest = all->value[FIELD_POPULATION] - theirs;
    if (!labelled->count || labelled->count == all->count)
        return RAILPLAN_OK;
    double times = reader->unweighted || !rest ? 0 : theirs / rest;
    bool exact = times > 0.5 && fabs(times - round(times)) <= 1e-9;
    if ((exact && 2 * labelled->count < all->count) ||
        ((exact || reader->unweighted) && sums_both_axes(labelled->value, all)))
        return REJECT(reader->source, labelled->line,
                      "found a totals row, or the first of several that sum the others; delete "
                      "each such summary row");
    if (exact || fabs(times - 1) <= ROUNDED)
        reader_doubt(reader, labelled->line,
                     "this row was read as an area, but rows with such a label hold about as many "
                     "people as all the others, and may be totals; delete them if so, or else "
                     "rename them");
    return RAILPLAN_OK;
}

railplan_status totals_check(const struct reader *reader) {
    const struct totals *totals = &reader->totals;
    const struct rows_sum *all = &totals->all;
    const struct point *last = &totals->last, *largest = &totals->largest;
    double people = all->value[FIELD_POPULATION];
    bool is_sum = all->count >= 3 && people && is_half(largest->value[FIELD_POPULATION], people);
    if (is_sum && totals->largest_is_labelled && totals->labelled.count < all->count)
        return REJECT(reader->source, largest->line,
                      "found a summary row, whose population is the sum of the others; delete it");
    railplan_status status = check_labelled(reader);
    if (status || !is_sum || reader->count_line)
        return status;
    /* Below four rows, chance is likelier. */
    if (all->count >= 4 && is_half(last->value[FIELD_POPULATION], people) &&
        sums_both_axes(last->value, all))
        return REJECT(reader->source, last->line,
                      "found what looks like a totals row, the sum of those above; delete it, or "
                      "move it up if it is an area");
    if (all->count >= MANY_ROWS || is_at_centre(largest, all))
        reader_doubt(
            reader, largest->line,
            "this row was read as an area, but its population is the sum of the others and it may "
            "be a summary; delete it if so, or else put the number of areas on the first line");
    return RAILPLAN_OK;
}
