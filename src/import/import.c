/* Reads the files that need a decision: other columns, no populations, fractions or degrees. */
#include "core/error.h"
#include "import/judge.h"
#include "import/tsplib.h"
#include "platform/platform.h"
#include "read/columns.h"
#include "read/table.h"
#include "system/memory.h"
#include "text/load.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct import {
    struct projection projection;
    struct reader reader;
    railplan_status status;
};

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
    if (reader->assumed_decimals)
        city_remark(reader->city, "a mark before three digits was taken as a decimal one");
}

static railplan_status read_table(struct reader *reader, struct layout *layout) {
    railplan_status status = table_read(reader, layout);
    if (status || (status = reader_finish(reader)))
        return status;

    /* The doubts are about the file's own numbers, so they come before any origin or scale. */
    for (int i = 0; i < reader->city->count; i++) {
        const double *value = reader->points[i].value, limit = RAILPLAN_MAX_COORDINATE;
        reader->city->areas[i] = (struct area){{(int32_t)fmax(-limit, fmin(value[0], limit)),
                                                (int32_t)fmax(-limit, fmin(value[1], limit))},
                                               (int32_t)fmin(value[2], limit)};
    }
    if (!(status = table_check(reader, layout)))
        describe_columns(reader, layout);
    return status;
}

static railplan_status judge(const struct import *import, const struct layout *layout) {
    const struct reader *reader = &import->reader;
    int64_t *keys = calloc(2 * (size_t)reader->city->count, sizeof *keys);
    if (!keys)
        return FAIL_NO_MEMORY(reader->source->error);
    /* The contest's format, with its count, is trusted, unless it is moved. */
    bool trusted = layout->count_line && !layout->has_header && !import->projection.degrees &&
                   !import->projection.origin[0] && !import->projection.origin[1];
    if (judge_rounding(&import->projection, reader, layout, keys) && !trusted)
        judge_distances(&import->projection, reader, keys);
    free(keys);
    return RAILPLAN_OK;
}

static railplan_status import_points(struct import *import) {
    struct reader *reader = &import->reader;
    struct layout layout = {.has_header = true};
    bool tsplib = layout_tsplib_line(reader->source);
    if (tsplib && reader->request.given)
        return FAIL(reader->source->error, RAILPLAN_BAD_ARGUMENT,
                    "%s is a TSPLIB file, which has no columns to choose", reader->source->name);
    railplan_status status =
        tsplib ? tsplib_read(reader, reader->request.degrees) : read_table(reader, &layout);
    if (status || (status = reader_finish(reader)) ||
        (status = projection_apply(&import->projection, reader)) ||
        (status = columns_judge_unused(reader, &layout)))
        return status;
    return judge(import, &layout);
}

static void run_import(void *context) {
    struct import *import = context;
    import->status = import_points(import);
}

static railplan_status check_arguments(struct import *import, const char *columns, bool has_origin,
                                       railplan_error *error) {
    const struct projection *projection = &import->projection;
    const railplan_status bad = RAILPLAN_BAD_ARGUMENT;
    if (columns && !parse_columns(columns, &import->reader.request))
        return FAIL(error, bad, "the columns must be X,Y or X,Y,P, as names or as numbers from 1");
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
    if (flags & ~RAILPLAN_IMPORT_DEGREES)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %#x", flags);
    struct source source = {.buffer = NULL};
    struct import import = {
        .projection = {{origin ? origin[0] : 0, origin ? origin[1] : 0},
                       scale,
                       population_scale,
                       flags},
        .reader = {.source = &source, .request = {.importing = true, .degrees = flags}}};
    railplan_status status = check_arguments(&import, columns, origin, error);
    if (!status)
        status = source_load(&source, stream, name ? name : "input", CITY, error);
    if (!status)
        status = source_skip(&source, skip);
    if (!status) {
        size_t room = reader_room(&source);
        import.reader.city = city_reserve(room);
        import.reader.points = calloc(room, sizeof(struct point));
        bool ran =
            import.reader.city && import.reader.points && platform_in_c_locale(run_import, &import);
        status = ran ? import.status
                     : memory_shortage(error, "the areas need",
                                       room * (sizeof(struct area) + sizeof(struct point)));
    }
    free(source.buffer);
    free(import.reader.points);
    if (status)
        free(import.reader.city);
    else
        *city = city_trim(import.reader.city);
    return status;
}
