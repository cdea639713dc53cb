/* These are the library's public functions for writing a city, a result or a map. They check their
 * arguments, fill in a report, and run the writer of the chosen format. */
#include "core/arith.h"
#include "core/error.h"
#include "platform/platform.h"
#include "write/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static railplan_status finish_stream(FILE *stream, railplan_error *error) {
    if (fflush(stream) || ferror(stream))
        return error_from_errno(error, "write", "the output");
    return RAILPLAN_OK;
}

railplan_status railplan_city_write(const railplan_city *city, FILE *stream,
                                    railplan_error *error) {
    errno = 0;
    fprintf(stream, "%zu\n", railplan_city_size(city));
    for (size_t i = 0; i < railplan_city_size(city); i++) {
        railplan_area area = railplan_city_area(city, i);
        fprintf(stream, "%" PRId64 " %" PRId64 " %" PRId64 "\n", area.x, area.y, area.population);
    }
    return finish_stream(stream, error);
}

/* The order must match that of railplan_format. */
static void (*const WRITERS[])(struct report *) = {write_text, write_table, write_csv, write_json,
                                                   write_svg};

static void write_report(void *context) {
    struct report *report = context;
    errno = 0;
    if (report->per_person || report->format >= RAILPLAN_FORMAT_JSON)
        for (size_t i = 0; i < railplan_city_size(report->city); i++)
            report->population += railplan_city_area(report->city, i).population;
    flockfile(report->stream);
    WRITERS[report->format](report);
    funlockfile(report->stream);
}

/* Writes the report and frees its lines, which are NULL if their allocation failed. The writer runs
 * in the C locale, because the caller's locale could print a decimal comma. */
static railplan_status finish_report(struct report *report, railplan_error *error) {
    bool written = report->lines && platform_in_c_locale(write_report, report);
    railplan_status status = written ? finish_stream(report->stream, error) : FAIL_NO_MEMORY(error);
    free(report->lines);
    return status;
}

railplan_status railplan_result_write(const railplan_result *result, const railplan_city *city,
                                      railplan_format format, FILE *stream, railplan_error *error) {
    return railplan_result_write_with(result, city, format, 0, 0, stream, error);
}

railplan_status railplan_result_write_with(const railplan_result *result, const railplan_city *city,
                                           railplan_format format, unsigned flags, size_t width,
                                           FILE *stream, railplan_error *error) {
    if ((size_t)format >= COUNT_OF(WRITERS))
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown format %d", (int)format);
    if (flags & ~(RAILPLAN_WRITE_NO_LINES | RAILPLAN_WRITE_PER_PERSON | RAILPLAN_WRITE_POPULATION |
                  RAILPLAN_WRITE_WRAP))
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %u", flags);
    bool per_person = flags & RAILPLAN_WRITE_PER_PERSON;
    if (city ? !railplan_result_is_for(result, city) : per_person || format >= RAILPLAN_FORMAT_JSON)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "the result is not for this city");
    struct report report = {.result = result,
                            .city = city,
                            .format = format,
                            .first_k = railplan_result_first_k(result),
                            .last_k = railplan_result_last_k(result),
                            .with_lines = !(flags & RAILPLAN_WRITE_NO_LINES),
                            .per_person = per_person,
                            .with_population = flags & RAILPLAN_WRITE_POPULATION,
                            .wraps = flags & RAILPLAN_WRITE_WRAP,
                            .width = width,
                            .stream = stream};
    bool lists_plans =
        report.with_lines && format != RAILPLAN_FORMAT_TEXT && format != RAILPLAN_FORMAT_SVG;
    uint64_t lines = 0;
    for (size_t k = report.first_k; lists_plans && k <= report.last_k;
         k = report_next_k(&report, k))
        lines += k;
    if (lines > RAILPLAN_MAX_PLAN_LINES)
        return FAIL(error, RAILPLAN_TOO_LARGE,
                    "the plans would hold more than %d lines; write fewer K, or no lines",
                    RAILPLAN_MAX_PLAN_LINES);

    report.lines = calloc(report.last_k + 1, sizeof *report.lines);
    return finish_report(&report, error);
}

static int compare_lines(const void *left, const void *right) {
    const railplan_line *a = left, *b = right;
    return a->axis != b->axis ? (int)a->axis - (int)b->axis : (a->at > b->at) - (a->at < b->at);
}

railplan_status railplan_lines_draw(const railplan_city *city, const railplan_line *lines,
                                    size_t count, FILE *stream, railplan_error *error) {
    struct report report = {.city = city, .format = RAILPLAN_FORMAT_SVG, .stream = stream};
    railplan_status status = railplan_score(city, lines, count, &report.given_cost, error);
    if (status)
        return status;
    railplan_line *sorted = report.lines = calloc(count + 1, sizeof *lines);
    if (sorted && count) {
        qsort(memcpy(sorted, lines, count * sizeof *lines), count, sizeof *lines, compare_lines);
        for (size_t i = 0; i < count; i++)
            if (!i || compare_lines(&sorted[i], &sorted[report.line_count - 1]))
                sorted[report.line_count++] = sorted[i];
    }
    report.first_k = report.last_k = report.line_count;
    return finish_report(&report, error);
}
