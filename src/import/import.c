/* railplan_city_import: reads a file whose columns, origin or scale the caller must choose. The
 * rows of a table or a TSPLIB file become points, which conversion.c turns into a city. */
#include "core/error.h"
#include "import/conversion.h"
#include "import/tsplib.h"
#include "read/table.h"
#include "text/load.h"
#include "text/number.h"

#include <math.h>
#include <string.h>

static bool parse_columns(const char *text, struct request *request) {
    for (bool more = true; more; request->given++) {
        struct span name = {text, text + strcspn(text, ",")};
        int64_t number;
        bool numbered = number_parse(name, &number) == NUMBER_PLAIN;
        if (request->given == FIELDS || name.start == name.end || (numbered && number < 1))
            return false;
        request->name[request->given] = name;
        request->number[request->given] = numbered && number <= MAX_COLUMNS ? (int)number : 0;
        more = *name.end;
        text = name.end + 1;
    }
    return request->given >= AXES;
}

static void describe_columns(const struct reader *reader, const struct layout *layout) {
    const struct request *request = &reader->request;
    char source[FIELDS][128] = {"", "", "1 for each area"};
    for (int field = 0; field < FIELDS - reader->unweighted; field++) {
        int used = snprintf(source[field], sizeof source[field], "column %d",
                            layout->column_of[field] + 1);
        if (layout->heading[field].start)
            snprintf(source[field] + used, sizeof source[field] - (size_t)used, " (%s)",
                     excerpt_of(layout->heading[field]).text);
    }
    city_remark(reader->city, "%s is %s, %s is %s, and the population is %s",
                request->degrees ? "longitude" : "x", source[0],
                request->degrees ? "latitude" : "y", source[1], source[2]);
    if (layout->header.line > 1 || (layout->header.line && !layout->header_cells))
        city_remark(reader->city, "no areas were taken from line %d or above", layout->header.line);
}

static railplan_status import_points(struct reader *reader, const struct projection *projection,
                                     unsigned flags) {
    struct layout layout;
    bool tsplib = layout_tsplib_line(reader->source);
    if (tsplib && reader->request.given)
        return FAIL(reader->source->error, RAILPLAN_BAD_ARGUMENT,
                    "%s is a TSPLIB file, which has no columns to choose", reader->source->name);
    railplan_status status = tsplib ? tsplib_read(reader) : table_read(reader, &layout);
    if (!status && !tsplib)
        describe_columns(reader, &layout);
    return status ? status : conversion_apply(projection, flags, reader);
}

static railplan_status check_projection(const struct projection *projection, bool has_origin,
                                        railplan_error *error) {
    const railplan_status bad = RAILPLAN_BAD_ARGUMENT;
    if (!(projection->scale > 0) ||
        !isfinite(projection->scale + projection->origin[0] + projection->origin[1]))
        return FAIL(error, bad, "the origin must be finite, and the scale finite and above 0");
    if (!(projection->population_scale > 0) || !isfinite(projection->population_scale))
        return FAIL(error, bad, "the population scale must be finite and above 0");
    if (projection->degrees &&
        (!has_origin || fabs(projection->origin[0]) > 360 || fabs(projection->origin[1]) >= 90))
        return FAIL(error, bad,
                    "degrees need --origin LONGITUDE,LATITUDE, where the railroads cross, and away "
                    "from the poles");
    return RAILPLAN_OK;
}

railplan_status railplan_city_import(FILE *stream, const char *name, const char *columns,
                                     const double origin[2], double scale, unsigned flags,
                                     railplan_city **city, railplan_error *error) {
    return railplan_city_import_with(stream, name, columns, origin, scale, 1, 0, flags, city,
                                     error);
}

railplan_status railplan_city_import_with(FILE *stream, const char *name, const char *columns,
                                          const double origin[2], double scale,
                                          double population_scale, size_t skip, unsigned flags,
                                          railplan_city **city, railplan_error *error) {
    *city = NULL;
    if (flags >= 2 * RAILPLAN_IMPORT_ALLOW_TOTALS)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %#x", flags);
    struct source source = {.buffer = NULL};
    struct request request = {.importing = true,
                              .degrees = flags & RAILPLAN_IMPORT_DEGREES,
                              .allows_totals = flags & RAILPLAN_IMPORT_ALLOW_TOTALS,
                              .allows_decimal_points =
                                  scale >= 1000 || flags & RAILPLAN_IMPORT_ALLOW_ROUNDING};
    if (columns && !parse_columns(columns, &request))
        return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                    "the columns must be X,Y or X,Y,P, as names or as numbers from 1");
    struct projection projection = {
        {origin ? origin[0] : 0, origin ? origin[1] : 0}, scale, population_scale, request.degrees};
    struct reader reader = {.source = &source, .request = request};
    railplan_status status = check_projection(&projection, origin, error);
    if (!status)
        status = source_load(&source, stream, name ? name : "input", CITY, error);
    if (!status)
        status = source_skip(&source, skip);
    if (!status)
        status = reader_reserve(&reader);
    if (!status)
        status = import_points(&reader, &projection, flags);
    return reader_close(&reader, status, city);
}
