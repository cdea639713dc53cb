/* This file draws the cost against K. Dots show which K are proved, and a shaded band reaches from
 * the unproved costs down to their lower bounds. */
#include "write/svg_parts.h"

#include <inttypes.h>
#include <math.h>

struct curve {
    const struct report *report;
    size_t first_k, last_k; /* the range of K that is drawn */
    struct scale k, cost;
};

/* On linear axes a steep curve looks like a bare L. So both axes are logarithmic once the last K is
 * LOG_RATIO times the first. Otherwise the cost's axis is logarithmic once the highest cost is
 * LOG_COST_RATIO times the lowest. */
enum { LOG_RATIO = 100, LOG_COST_RATIO = 30 };

/* Prints the points of the costs, or of the lower bounds, and skips points within half a pixel of
 * the previous point. The bounds run backwards, so that after the costs they close the band. */
static void trace_series(const struct curve *curve, bool bounds) {
    const struct report *report = curve->report;
    double last_x = -INFINITY, last_y = 0;
    for (size_t i = 0, span = curve->last_k - curve->first_k; i <= span; i++) {
        size_t k = bounds ? curve->last_k - i : curve->first_k + i;
        int64_t value =
            (bounds ? railplan_result_lower_bound : railplan_result_cost)(report->result, k);
        double x = pixel_of(&curve->k, (double)k), y = pixel_of(&curve->cost, (double)value);
        if (value < 0 || (fabs(x - last_x) + fabs(y - last_y) < 0.5 && i < span))
            continue;
        fprintf(report->stream, "%.1f,%.1f ", x, y);
        last_x = x;
        last_y = y;
    }
}

static void draw_series(const struct curve *curve, const char *opening, bool costs, bool bounds) {
    fprintf(curve->report->stream, "<%s points='", opening);
    if (costs)
        trace_series(curve, false);
    if (bounds)
        trace_series(curve, true);
    fputs("'/>\n", curve->report->stream);
}

/* Draws a dot for each proved K, or for each unproved K, unless it would crowd the previous dot. */
static void draw_marks(const struct curve *curve, bool proved) {
    const struct report *report = curve->report;
    double last_x = -INFINITY, last_y = 0;
    for (size_t k = curve->first_k; k <= curve->last_k; k = report_next_k(report, k)) {
        double x = pixel_of(&curve->k, (double)k);
        double y = pixel_of(&curve->cost, (double)railplan_result_cost(report->result, k));
        if (railplan_result_optimal(report->result, k) != proved ||
            (double)railplan_result_cost(report->result, k) < curve->cost.low ||
            x - last_x + y - last_y < (curve->k.logarithmic ? 14 : 6))
            continue;
        fprintf(report->stream, "<circle class='%s' cx='%.1f' cy='%.1f' r='2.6'/>\n",
                proved ? "proved" : "unproved", x, y);
        last_x = x;
        last_y = y;
    }
}

/* Chooses the scales for a short range of K, whose axis is linear. If the cost's axis is
 * logarithmic, the curve ends at the last cost above 0. */
static struct curve frame_short_curve(const struct report *report, struct box box) {
    size_t first = report->first_k, last = report->last_k, last_costly = first;
    for (size_t k = first; k <= last && railplan_result_cost(report->result, k);
         k = report_next_k(report, k))
        last_costly = k;
    double highest = fmax(1, (double)railplan_result_cost(report->result, first)),
           lowest = fmax(1, (double)railplan_result_cost(report->result, last_costly)),
           margin = 0.015 * (double)(last - first), bottom = box.top + box.height;
    struct scale k = {(double)first - margin, (double)last + margin, box.left, box.left + box.width,
                      false};
    if (highest < LOG_COST_RATIO * lowest)
        return (struct curve){
            report, first, last, k, {-0.04 * highest, 1.04 * highest, bottom, box.top, false}};
    return (struct curve){
        report, first, last_costly, k, {lowest / 2, highest * 2, bottom, box.top, true}};
}

static struct curve frame_curve(const struct report *report, struct box box) {
    const railplan_result *result = report->result;
    size_t last = report->last_k,
           from_one = report->first_k ? report->first_k : report_next_k(report, 0);
    double right = box.left + box.width, bottom = box.top + box.height;
    if (last < LOG_RATIO * from_one || !railplan_result_cost(result, from_one))
        return frame_short_curve(report, box);
    /* Over the last few K the cost falls to 0 through many powers of ten. The frame leaves those
     * out, and ends near 1/30 of what the cost would be if it fell as 1/K. */
    double highest = (double)railplan_result_cost(result, from_one), lowest = highest;
    for (size_t k = from_one; k <= last && railplan_result_cost(result, k);
         k = report_next_k(report, k))
        lowest = fmax((double)railplan_result_cost(result, k),
                      highest * (double)from_one / (double)k / 30);
    size_t end = from_one; /* the K at which the curve leaves the frame */
    while (end < last && (double)railplan_result_cost(result, end) >= lowest / 2)
        end = report_next_k(report, end);
    return (struct curve){report,
                          from_one,
                          end,
                          {0.85 * (double)from_one, 1.15 * (double)last, box.left, right, true},
                          {lowest / 2, highest * 2, bottom, box.top, true}};
}

/* A logarithmic scale cannot show a cost of 0, so a note says at which K the cost reaches 0. */
static void note_zero(const struct curve *curve, struct box box) {
    const struct report *report = curve->report;
    size_t k = curve->first_k;
    while (k < report->last_k && railplan_result_cost(report->result, k))
        k = report_next_k(report, k);
    if (curve->cost.logarithmic && !railplan_result_cost(report->result, k))
        fprintf(report->stream,
                "<text x='%.1f' y='%.1f' text-anchor='end'>the cost is 0 from K = %zu</text>\n",
                box.left + box.width, box.top + box.height + 34, k);
}

void svg_curve(const struct report *report, struct box box) {
    struct curve curve = frame_curve(report, box);
    double right = box.left + box.width;
    fprintf(report->stream,
            "<text class='title' x='%.1f' y='%.1f'>Total walking for %zu areas</text>\n"
            "<circle class='proved' cx='%.1f' cy='%.1f' r='3'/>"
            "<text x='%.1f' y='%.1f'>proved optimal</text>\n",
            box.left, box.top - 26, railplan_city_size(report->city), right - 120, box.top + 18,
            right - 105, box.top + 22);
    svg_axes(report->stream, &curve.k, &curve.cost, "new railroads, K", "cost");
    fprintf(report->stream, "<text class='caption' x='%.1f' y='%.1f'>%" PRId64 " people; ",
            box.left, box.top - 10, report->population);
    svg_mean_walk(report, railplan_result_cost(report->result, curve.first_k));
    fprintf(report->stream, " at K = %zu</text>\n", curve.first_k);
    if (railplan_result_outcome(report->result) != RAILPLAN_PROVED) {
        draw_series(&curve, "polygon class='band'", true, true);
        draw_series(&curve, "polyline class='bound'", false, true);
        fprintf(
            report->stream,
            "<circle class='unproved' cx='%.1f' cy='%.1f' r='3'/>"
            "<text x='%.1f' y='%.1f'>unproved</text>\n"
            "<path class='bound' d='M%.1f %.1fh18'/><text x='%.1f' y='%.1f'>lower bound</text>\n",
            right - 120, box.top + 36, right - 105, box.top + 40, right - 129, box.top + 54,
            right - 105, box.top + 58);
    }
    draw_series(&curve, "polyline class='cost'", true, false);
    draw_marks(&curve, true);
    draw_marks(&curve, false);
    note_zero(&curve, box);
}
