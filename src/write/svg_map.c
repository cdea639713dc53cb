/* The map of one plan: areas sized by population, railroads, and each area's walk. */
#include "core/arith.h"
#include "write/svg_parts.h"

#include <inttypes.h>
#include <math.h>

enum { LONG_COST = 1000000000 }; /* in full it would overflow the title of a small map */
enum { PIXELS_PER_AREA = 50 };   /* with fewer, a map is solid ink */

struct map {
    const struct report *report;
    struct scale scale[2]; /* by axis */
    int64_t largest_population;
    double side;
};

/* A square view, so that walks in both directions compare truly. It takes in the existing railroads
 * unless they would dwarf the city. */
static struct map frame_map(const struct report *report, struct box box) {
    struct map map = {.report = report, .largest_population = 1, .side = box.width};
    int64_t low[2] = {INT64_MAX, INT64_MAX}, high[2] = {INT64_MIN, INT64_MIN};
    for (size_t i = 0; i < railplan_city_size(report->city); i++) {
        railplan_area area = railplan_city_area(report->city, i);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = min64(low[axis], axis ? area.y : area.x);
            high[axis] = max64(high[axis], axis ? area.y : area.x);
        }
        map.largest_population = max64(map.largest_population, area.population);
    }
    int64_t room = 2 * max64(high[0] - low[0], high[1] - low[1]);
    for (int axis = 0; axis < 2; axis++)
        if (!room || max64(low[axis], -high[axis]) <= room) {
            low[axis] = min64(low[axis], 0);
            high[axis] = max64(high[axis], 0);
        }
    double reach = 0.56 * (double)max64(1, max64(high[0] - low[0], high[1] - low[1]));
    double x = (double)(low[0] + high[0]) / 2, y = (double)(low[1] + high[1]) / 2;
    map.scale[0] = (struct scale){x - reach, x + reach, box.left, box.left + box.width, false};
    map.scale[1] = (struct scale){y - reach, y + reach, box.top + box.height, box.top, false};
    return map;
}

static void trace_line(const struct map *map, railplan_line line) {
    const struct scale *across = &map->scale[line.axis];
    if ((double)line.at < across->low || (double)line.at > across->high)
        return;
    double at = pixel_of(across, (double)line.at);
    const struct scale *along = &map->scale[!line.axis];
    if (line.axis == RAILPLAN_VERTICAL)
        fprintf(map->report->stream, "M%.1f %.1fV%.1f", at, along->low_pixel, along->high_pixel);
    else
        fprintf(map->report->stream, "M%.1f %.1fH%.1f", along->low_pixel, at, along->high_pixel);
}

/* The position of the nearest railroad along one axis, new or existing. */
static int64_t nearest_railroad(const struct report *report, railplan_axis axis, int64_t from) {
    size_t low = 0, high = report->line_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        railplan_line line = report->lines[middle];
        if (line.axis < axis || (line.axis == axis && line.at < from))
            low = middle + 1;
        else
            high = middle;
    }
    int64_t nearest = 0;
    for (size_t i = low - (low > 0); i <= low && i < report->line_count; i++)
        if (report->lines[i].axis == axis &&
            distance(report->lines[i].at, from) < distance(nearest, from))
            nearest = report->lines[i].at;
    return nearest;
}

/* In tenths of a pixel, as whole numbers: a large city has too many to print as decimals. */
static int tenths(const struct map *map, int axis, int64_t value) {
    const struct scale *scale = &map->scale[axis];
    return (int)lround(10 * pixel_of(scale, fmax(scale->low, fmin((double)value, scale->high))));
}

static void draw_areas(const struct map *map, size_t stride) {
    const struct report *report = map->report;
    size_t count = railplan_city_size(report->city);
    double largest = 10 * map->side * fmin(0.022, 0.17 / sqrt((double)count / (double)stride));
    fprintf(report->stream, "<g transform='scale(0.1)'><g class='walk' stroke-width='%.0f'>\n",
            fmin(18, largest / 3));
    for (size_t i = 0; i < count; i += stride) {
        railplan_area area = railplan_city_area(report->city, i);
        int64_t x = nearest_railroad(report, RAILPLAN_VERTICAL, area.x);
        int64_t y = nearest_railroad(report, RAILPLAN_HORIZONTAL, area.y);
        bool across = distance(x, area.x) <= distance(y, area.y);
        if (x != area.x && y != area.y)
            fprintf(report->stream, "<path d='M%d %d%c%d'/>\n", tenths(map, 0, area.x),
                    tenths(map, 1, area.y), across ? 'H' : 'V',
                    across ? tenths(map, 0, x) : tenths(map, 1, y));
    }
    fputs("</g><g class='area'>\n", report->stream);
    for (size_t i = 0; i < count; i += stride) {
        railplan_area area = railplan_city_area(report->city, i);
        double share = (double)area.population / (double)map->largest_population;
        fprintf(report->stream, "<circle cx='%d' cy='%d' r='%ld'/>\n", tenths(map, 0, area.x),
                tenths(map, 1, area.y),
                lround(largest * fmax(stride > 1 ? 0.6 : 0.2, sqrt(share))));
    }
    fputs("</g></g>\n", report->stream);
}

static void draw_title(const struct report *report, size_t k, struct box box, size_t stride) {
    fprintf(report->stream, "<text class='title' x='%.1f' y='%.1f'>K = %zu: cost ", box.left,
            box.top - 10, k);
    int64_t cost = railplan_result_cost(report->result, k);
    if (report->first_k == report->last_k || cost < LONG_COST)
        fprintf(report->stream, "%" PRId64, cost);
    else
        fprintf(report->stream, "%.3e", (double)cost);
    if (!railplan_result_optimal(report->result, k))
        fprintf(report->stream, ", gap %.2f%%",
                ceil(railplan_result_gap(report->result, k) * 1e4) / 100);
    fputs("</text>\n", report->stream);
    if (stride > 1)
        fprintf(report->stream,
                "<text x='%.1f' y='%.1f' text-anchor='end'>1 area in %zu shown</text>\n",
                box.left + box.width, box.top + box.height + 34, stride);
}

void svg_map(struct report *report, size_t k, struct box box) {
    size_t count = railplan_city_size(report->city);
    size_t stride = (count - 1) / (size_t)(box.width * box.height / PIXELS_PER_AREA) + 1;
    report_load_plan(report, k);
    struct map map = frame_map(report, box);
    draw_title(report, k, box, stride);
    svg_axes(report->stream, &map.scale[0], &map.scale[1], "x", "y");
    fputs("<path class='existing' d='", report->stream);
    trace_line(&map, (railplan_line){RAILPLAN_VERTICAL, 0});
    trace_line(&map, (railplan_line){RAILPLAN_HORIZONTAL, 0});
    fprintf(report->stream, "'/>\n<path class='new' stroke-width='%.3f' d='",
            fmax(0.02, fmin(2, 0.12 * box.width / (double)(report->line_count + 1))));
    for (size_t i = 0; i < report->line_count; i++)
        trace_line(&map, report->lines[i]);
    fputs("'/>\n", report->stream);
    draw_areas(&map, stride);
}
