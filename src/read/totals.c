/* Looks for rows that are sums of other rows, by their labels, populations and places.
 * totals.h describes the interface. */
#include "read/totals.h"

#include <math.h>

/* A published total may be this far from the sum of its rows. */
static const double ROUNDED = 0.05;

/* A row is near the middle of the others within this part of their extent. */
static const double NEAR_MIDDLE = 0.25;

/* Among this many other rows, an exact sum does not come by chance. */
enum { MANY_ROWS = 7 };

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

void totals_note_labelled(struct reader *reader, int index) {
    struct labelled_rows *labelled = &reader->labelled;
    labelled->first = labelled->count++ ? labelled->first : index;
    for (int field = 0; field < FIELDS; field++)
        labelled->sum[field] += reader_value(reader, index, field);
}

/* Sums of fractions are inexact, and sums of whole numbers must match to the last digit. */
static bool is_equal(double a, double b) {
    return fabs(a - b) <= fmin(0.5, 1e-9 * fabs(a));
}

/* Whether the area's coordinates are what a totals row would have: the sums of the other areas',
 * zeros, or near their plain or weighted mean. With two others, chance rules out all but the mean.
 */
static bool is_placed_like_a_total(const struct reader *reader, int index, double other_people) {
    int others = reader->city->count - 1;
    bool plain = true, weighted = true, summed = others > 2, zero = others > 2;
    for (int axis = 0; axis < AXES; axis++) {
        double at = reader_value(reader, index, axis);
        double sum = 0, moment = 0, low = INFINITY, high = -INFINITY;
        for (int i = 0; i <= others; i++) {
            if (i == index)
                continue;
            double value = reader_value(reader, i, axis);
            sum += value;
            moment += value * reader_value(reader, i, FIELD_POPULATION);
            low = fmin(low, value);
            high = fmax(high, value);
        }
        double reach =
            others > 2 ? NEAR_MIDDLE * (high - low) : fmin(0.5, NEAR_MIDDLE * (high - low));
        plain &= fabs(sum / others - at) <= reach;
        weighted &= fabs(moment / other_people - at) <= reach;
        summed &= is_equal(at, sum);
        zero &= at == 0;
    }
    return plain || weighted || summed || zero;
}

/* Whether the labelled rows sum the others. Subtotals count each person once more, and a grand
 * total does so again. Without populations, only the sums of the coordinates can tell. */
static bool labelled_rows_are_totals(const struct reader *reader, const double sum[FIELDS]) {
    const struct labelled_rows *labelled = &reader->labelled;
    if (!labelled->count || labelled->count == reader->city->count)
        return false;
    if (reader->unweighted)
        return is_equal(2 * labelled->sum[FIELD_X], sum[FIELD_X]) &&
               is_equal(2 * labelled->sum[FIELD_Y], sum[FIELD_Y]);
    double theirs = labelled->sum[FIELD_POPULATION];
    double times = theirs / (sum[FIELD_POPULATION] - theirs);
    return fabs(times - 1) <= ROUNDED || (times > 1 && is_equal(times, round(times)));
}

/* Whether the most populous area is a total of all the others. */
static bool largest_is_total(const struct reader *reader, const struct layout *layout, int largest,
                             double all_people, struct record *record) {
    int others = reader->city->count - 1;
    double people = reader_value(reader, largest, FIELD_POPULATION), rest = all_people - people;
    if (others < 2 || !people || fabs(people - rest) > ROUNDED * rest)
        return false;
    layout_read_row(layout, largest, record);
    if (totals_is_labelled(record) && reader->labelled.count <= others)
        return true;
    bool is_exact = is_equal(people, rest), is_last = largest == others && others > 2;
    return !layout->count_line &&
           ((is_exact && others >= MANY_ROWS) ||
            ((is_exact || is_last) && is_placed_like_a_total(reader, largest, rest)));
}

railplan_status totals_check(const struct reader *reader, const struct layout *layout,
                             struct record *record) {
    if (reader->request.allows_totals)
        return RAILPLAN_OK;
    double sum[FIELDS] = {0}, most = -1;
    int largest = 0;
    for (int i = 0; i < reader->city->count; i++) {
        for (int field = 0; field < FIELDS; field++)
            sum[field] += reader_value(reader, i, field);
        if (reader_value(reader, i, FIELD_POPULATION) > most)
            most = reader_value(reader, largest = i, FIELD_POPULATION);
    }
    if (!largest_is_total(reader, layout, largest, sum[FIELD_POPULATION], record)) {
        if (!labelled_rows_are_totals(reader, sum))
            return RAILPLAN_OK;
        layout_read_row(layout, reader->labelled.first, record);
    }
    return REJECT(reader->source, record->line,
                  "found what looks like a totals row, which sums other rows; delete each such "
                  "row, or if it is an area, use railplan import --allow totals");
}
