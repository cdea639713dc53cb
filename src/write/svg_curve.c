/* The cost against K, with the unproved K marked and their lower bounds drawn below. */
#include "write/svg_parts.h"

#include <math.h>

struct curve {
    const struct report *report;
    struct scale k, cost;
};

static void draw_series(const struct curve *curve, const char *class_name,
                        int64_t (*value)(const railplan_result *, size_t)) {
    const struct report *report = curve->report;
    fprintf(report->stream, "<polyline class='%s' points='", class_name);
    double last_x = -INFINITY, last_y = 0;
    for (size_t k = report->first_k; k <= report->last_k; k++) {
        double x = pixel_of(&curve->k, (double)k);
        double y = pixel_of(&curve->cost, (double)value(report->result, k));
        if (x - last_x + y - last_y < 0.5 && k < report->last_k)
            continue;
        fprintf(report->stream, "%.1f,%.1f ", x, y);
        last_x = x;
        last_y = y;
    }
    fputs("'/>\n", report->stream);
}

/* Skips a mark that would lie on top of the last of its kind. */
static void draw_marks(const struct curve *curve, bool proved) {
    const struct report *report = curve->report;
    double last_x = -INFINITY, last_y = 0;
    for (size_t k = report->first_k; k <= report->last_k; k++) {
        double x = pixel_of(&curve->k, (double)k);
        double y = pixel_of(&curve->cost, (double)railplan_result_cost(report->result, k));
        if (railplan_result_optimal(report->result, k) != proved || x - last_x + y - last_y < 6)
            continue;
        fprintf(report->stream, "<circle class='%s' cx='%.1f' cy='%.1f' r='2.6'/>\n",
                proved ? "proved" : "unproved", x, y);
        last_x = x;
        last_y = y;
    }
}

void svg_curve(const struct report *report, struct box box) {
    double highest = fmax(1, (double)railplan_result_cost(report->result, report->first_k));
    double margin = 0.015 * (double)(report->last_k - report->first_k);
    struct curve curve = {report,
                          {(double)report->first_k - margin, (double)report->last_k + margin,
                           box.left, box.left + box.width},
                          {-0.04 * highest, 1.04 * highest, box.top + box.height, box.top}};
    double right = box.left + box.width;
    fprintf(report->stream,
            "<text class='title' x='%.1f' y='%.1f'>Total walking for %zu areas</text>\n"
            "<circle class='proved' cx='%.1f' cy='%.1f' r='3'/>"
            "<text x='%.1f' y='%.1f'>proved optimal</text>\n",
            box.left, box.top - 10, railplan_city_size(report->city), right - 120, box.top + 18,
            right - 105, box.top + 22);
    svg_axes(report->stream, &curve.k, &curve.cost, "new railroads, K", "cost");
    if (railplan_result_outcome(report->result) != RAILPLAN_PROVED) {
        draw_series(&curve, "bound", railplan_result_lower_bound);
        fprintf(
            report->stream,
            "<circle class='unproved' cx='%.1f' cy='%.1f' r='3'/>"
            "<text x='%.1f' y='%.1f'>unproved</text>\n"
            "<path class='bound' d='M%.1f %.1fh18'/><text x='%.1f' y='%.1f'>lower bound</text>\n",
            right - 120, box.top + 36, right - 105, box.top + 40, right - 129, box.top + 54,
            right - 105, box.top + 58);
    }
    draw_series(&curve, "cost", railplan_result_cost);
    draw_marks(&curve, true);
    draw_marks(&curve, false);
}
