#include "core/arith.h"
#include "core/error.h"
#include "platform/platform.h"
#include "write/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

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

static void (*const WRITERS[])(struct report *) = {write_text, write_table, write_csv, write_json,
                                                   write_svg};

static void write_report(void *context) {
    struct report *report = context;
    errno = 0;
    flockfile(report->stream);
    WRITERS[report->format](report);
    funlockfile(report->stream);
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
    if (flags & ~RAILPLAN_WRITE_NO_LINES)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %u", flags);
    if (city ? !railplan_result_is_for(result, city)
             : format == RAILPLAN_FORMAT_JSON || format == RAILPLAN_FORMAT_SVG)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "the result is not for this city");
    struct report report = {.result = result,
                            .city = city,
                            .format = format,
                            .first_k = railplan_result_first_k(result),
                            .last_k = railplan_result_last_k(result),
                            .with_lines = !(flags & RAILPLAN_WRITE_NO_LINES),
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
    /* A caller's locale could put a decimal comma in the output. */
    bool written = report.lines && platform_in_c_locale(write_report, &report);
    railplan_status status = written ? finish_stream(stream, error) : FAIL_NO_MEMORY(error);
    free(report.lines);
    return status;
}
