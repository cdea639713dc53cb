/* This file writes the formats that have one entry for each K: text, table, CSV and JSON. */
#include "write/report.h"

#include "core/arith.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* A stopped run may have millions of numbers to print promptly. fprintf is too slow for that, so
 * the long lists are formatted by hand into this buffer. */
struct line_buffer {
    FILE *stream;
    size_t used;
    char text[8192];
};

static void flush_buffer(struct line_buffer *buffer) {
    fwrite(buffer->text, 1, buffer->used, buffer->stream);
    buffer->used = 0;
}

/* PAIRS is "000102...99", from which put_number copies two digits at a time. */
#define TEN(tens)                                                                                  \
#tens "0" #tens "1" #tens "2" #tens "3" #tens "4" #tens "5" #tens "6" #tens "7" #tens          \
          "8" #tens "9"
static const char PAIRS[] = TEN(0) TEN(1) TEN(2) TEN(3) TEN(4) TEN(5) TEN(6) TEN(7) TEN(8) TEN(9);

enum { LONGEST = 24 }; /* the most bytes in one text or one number */

/* Flushes the buffer unless it has room for a text and then a number. */
static inline void make_room(struct line_buffer *buffer) {
    if (buffer->used > sizeof buffer->text - LONGEST - LONGEST)
        flush_buffer(buffer);
}

static inline void put_text(struct line_buffer *buffer, const char *text) {
    make_room(buffer);
    while (*text)
        buffer->text[buffer->used++] = *text++;
}

static void put_number(struct line_buffer *buffer, const char *prefix, int64_t number) {
    put_text(buffer, prefix);
    if (number < 0)
        buffer->text[buffer->used++] = '-';
    uint64_t rest = (uint64_t)distance(number, 0);
    char *first = buffer->text + buffer->used, *end = first + 1;
    for (uint64_t power = 10; power <= rest; power *= 10)
        end++;
    buffer->used += (size_t)(end - first);
    for (; end - first >= 2; rest /= 100)
        memcpy(end -= 2, &PAIRS[rest % 100 * 2], 2);
    if (end > first)
        *first = (char)('0' + rest);
}

/* Prints the positions of the loaded plan's lines on one axis, each after a prefix. */
static void put_axis(const struct report *report, railplan_axis axis, const char *first_prefix,
                     const char *later_prefix) {
    struct line_buffer buffer;
    buffer.stream = report->stream;
    buffer.used = 0;
    for (size_t i = 0; i < report->line_count; i++)
        if (report->lines[i].axis == axis) {
            put_number(&buffer, first_prefix, report->lines[i].at);
            first_prefix = later_prefix;
        }
    flush_buffer(&buffer);
}

/* Prints the loaded plan as `railplan score` reads it, such as "x=3 y=-5". The leading letter keeps
 * a spreadsheet from taking the cell for a number. */
static void put_plan(const struct report *report) {
    bool any_vertical = report->line_count && report->lines[0].axis == RAILPLAN_VERTICAL;
    put_axis(report, RAILPLAN_VERTICAL, "x=", " x=");
    put_axis(report, RAILPLAN_HORIZONTAL, any_vertical ? " y=" : "y=", " y=");
}

/* Prints as many lines of the loaded plan as fit in `room` columns, and "+N more" for the rest. */
static void put_short_plan(const struct report *report, int room) {
    const char *separator = "";
    for (size_t i = 0; i < report->line_count; i++, separator = " ") {
        char text[32];
        railplan_line line = report->lines[i];
        room -= snprintf(text, sizeof text, "%s%c=%" PRId64, separator, "xy"[line.axis], line.at);
        size_t left = report->line_count - i - 1;
        if (room < (left ? snprintf(NULL, 0, " +%zu more", left) : 0)) {
            fprintf(report->stream, "%s+%zu more", separator, left + 1);
            return;
        }
        fputs(text, report->stream);
    }
}

/* Prints the loaded plan in rows of `room` columns, and indents each row after the first by
 * `indent`. Every row gets at least one line of the plan, even if that line does not fit. */
static void put_wrapped_plan(const struct report *report, int indent, int room) {
    int used = 0;
    for (size_t i = 0; i < report->line_count; i++) {
        char text[32];
        railplan_line line = report->lines[i];
        int length = snprintf(text, sizeof text, "%c=%" PRId64, "xy"[line.axis], line.at);
        if (used && used + 1 + length > room) {
            fprintf(report->stream, "\n%*s", indent, "");
            used = 0;
        }
        used += fprintf(report->stream, "%s%s", used ? " " : "", text);
    }
}

static double mean_walk(const struct report *report, size_t k) {
    return report_mean_walk(report, railplan_result_cost(report->result, k));
}

static void put_mean_walk(const struct report *report, const char *prefix, size_t k) {
    double walk = mean_walk(report, k);
    fprintf(report->stream, "%s%.*f", prefix, mean_walk_decimals(walk), walk);
}

/* Returns the decimals for the smallest mean walk above 0. Every row uses that many, so that the
 * decimal points line up. */
static int table_decimals(const struct report *report) {
    enum { MOST_DECIMALS = 6 };
    size_t k = report->last_k;
    while (k > report->first_k && railplan_result_cost(report->result, k) <= 0)
        k--;
    return min_int(MOST_DECIMALS, mean_walk_decimals(mean_walk(report, k)));
}

/* The saving of K is the cost of K - 1 less the cost of K, so K - 1 must have been asked for. */
static bool has_saving(const struct report *report, size_t k) {
    return k && railplan_result_asked(report->result, k - 1);
}

static int64_t saving(const struct report *report, size_t k) {
    return railplan_result_cost(report->result, k - 1) - railplan_result_cost(report->result, k);
}

static const char *optimal_word(const struct report *report, size_t k) {
    return railplan_result_optimal(report->result, k) ? "true" : "false";
}

/* After an early stop, millions of K may share a cost. A repeated cost is therefore copied from the
 * previous row, not formatted again. */
void write_text(struct report *report) {
    struct line_buffer buffer = {report->stream, .used = 0};
    size_t length = 0; /* the length of the previous row */
    int64_t last = -1;
    for (size_t k = report->first_k; k <= report->last_k; k = report_next_k(report, k)) {
        int64_t cost = railplan_result_cost(report->result, k);
        make_room(&buffer);
        size_t start = buffer.used;
        if (cost == last && start) {
            memmove(buffer.text + start, buffer.text + start - length, LONGEST);
            buffer.used += length;
        } else {
            put_number(&buffer, "", cost);
            buffer.text[buffer.used++] = '\n';
        }
        length = buffer.used - start;
        last = cost;
    }
    flush_buffer(&buffer);
}

static int column_width(const char *title, int64_t largest) {
    return max_int((int)strlen(title), snprintf(NULL, 0, "%" PRId64, largest));
}

/* Prints the plan of `k` at the end of a row in which `used` columns are taken. */
static void put_table_plan(struct report *report, size_t k, int used) {
    report_load_plan(report, k);
    fputs(report->line_count ? "  " : "  -", report->stream);
    if (!report->width || report->width >= INT_MAX)
        put_plan(report);
    else if (report->wraps)
        put_wrapped_plan(report, used + 2, (int)report->width - used - 2);
    else
        put_short_plan(report, (int)report->width - used - 2);
}

void write_table(struct report *report) {
    const railplan_result *result = report->result;
    FILE *out = report->stream;
    int64_t largest = railplan_result_cost(result, report->first_k);
    int k_width = column_width("K", (int64_t)report->last_k);
    int cost_width = column_width("cost", largest), saving_width = column_width("saving", largest);
    bool gaps = railplan_result_outcome(result) != RAILPLAN_PROVED;
    int used = fprintf(out, "%*s  %*s  %*s%s", k_width, "K", cost_width, "cost", saving_width,
                       "saving", gaps ? "      gap" : "");
    int decimals = 0, walk_width = 0;
    if (report->per_person) {
        decimals = table_decimals(report);
        walk_width =
            max_int((int)strlen("mean_walk"),
                    snprintf(NULL, 0, "%.*f", decimals, mean_walk(report, report->first_k)));
        used += fprintf(out, "  %*s", walk_width, "mean_walk");
    }
    fputs(report->with_lines ? "  lines\n" : "\n", out);
    for (size_t k = report->first_k; k <= report->last_k; k = report_next_k(report, k)) {
        fprintf(out, "%*zu  %*" PRId64, k_width, k, cost_width, railplan_result_cost(result, k));
        if (has_saving(report, k))
            fprintf(out, "  %*" PRId64, saving_width, saving(report, k));
        else
            fprintf(out, "  %*s", saving_width, "-");
        /* The gap is rounded up, so that an unproved K never shows 0. */
        if (!railplan_result_optimal(result, k))
            fprintf(out, "  %6.2f%%", ceil(railplan_result_gap(result, k) * 1e4) / 100);
        else if (gaps)
            fputs("   proved", out);
        if (report->per_person)
            fprintf(out, "  %*.*f", walk_width, decimals, mean_walk(report, k));
        if (report->with_lines)
            put_table_plan(report, k, used);
        fputc('\n', out);
    }
}

void write_csv(struct report *report) {
    FILE *out = report->stream;
    fprintf(out, "k,cost,saving,lower_bound,optimal%s%s\n", report->per_person ? ",mean_walk" : "",
            report->with_lines ? ",lines" : "");
    struct line_buffer buffer = {out, .used = 0};
    for (size_t k = report->first_k; k <= report->last_k; k = report_next_k(report, k)) {
        put_number(&buffer, "", (int64_t)k);
        put_number(&buffer, ",", railplan_result_cost(report->result, k));
        if (has_saving(report, k))
            put_number(&buffer, ",", saving(report, k));
        put_number(&buffer, has_saving(report, k) ? "," : ",,",
                   railplan_result_lower_bound(report->result, k));
        put_text(&buffer, ",");
        put_text(&buffer, optimal_word(report, k));
        if (report->per_person) {
            flush_buffer(&buffer);
            put_mean_walk(report, ",", k);
        }
        if (report->with_lines) {
            put_text(&buffer, ",");
            flush_buffer(&buffer);
            report_load_plan(report, k);
            put_plan(report);
        }
        put_text(&buffer, "\n");
    }
    flush_buffer(&buffer);
}

void write_json(struct report *report) {
    FILE *out = report->stream;
    fprintf(out, "{\"areas\": %zu, ", railplan_city_size(report->city));
    if (report->with_population)
        fprintf(out, "\"population\": %" PRId64 ", ", report->population);
    fprintf(out, "\"method\": \"%s\", \"results\": [\n",
            railplan_method_name(railplan_result_method(report->result)));
    for (size_t k = report->first_k; k <= report->last_k; k = report_next_k(report, k)) {
        fprintf(out,
                "  {\"k\": %zu, \"cost\": %" PRId64 ", \"lower_bound\": %" PRId64
                ", \"optimal\": %s",
                k, railplan_result_cost(report->result, k),
                railplan_result_lower_bound(report->result, k), optimal_word(report, k));
        if (report->per_person)
            put_mean_walk(report, ", \"mean_walk\": ", k);
        if (report->with_lines) {
            report_load_plan(report, k);
            fputs(", \"vertical\": [", out);
            put_axis(report, RAILPLAN_VERTICAL, "", ", ");
            fputs("], \"horizontal\": [", out);
            put_axis(report, RAILPLAN_HORIZONTAL, "", ", ");
            fputc(']', out);
        }
        fputs(k < report->last_k ? "},\n" : "}]}\n", out);
    }
}
