/* This file draws the map of one plan: the areas, sized by population, the railroads, and each
 * area's walk to its nearest railroad. A large city is drawn from a sample of its areas. */
#include "core/arith.h"
#include "write/svg_parts.h"

#include <inttypes.h>
#include <math.h>

enum { PIXELS_PER_AREA = 50 };  /* With fewer pixels for each area, a map is solid ink. */
enum { PIXELS_PER_LABEL = 35 }; /* Lines get labels if the map's side has this much for each. */
enum { LEAST_RADIUS = 8 };      /* the smallest radius of an area, in tenths of a pixel */
enum { DETAIL_LINES = 80 };     /* An enlarged part spans this many lines of the denser axis. */
/* New lines together cover about LINE_INK of the map's side, but no line is thinner than
 * THINNEST_LINE pixels. */
static const double THINNEST_LINE = 0.6, LINE_INK = 0.12;

struct map {
    const struct report *report;
    struct scale scale[2]; /* the scales of x and y */
    int64_t largest_population;
    double side;
};

/* Chooses a square view of the city, so that walks in both directions have the same scale. The view
 * includes the existing railroads, unless they are so far away that the city would look tiny. */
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

static bool is_in_view(const struct map *map, int axis, int64_t at) {
    return map->scale[axis].low <= (double)at && (double)at <= map->scale[axis].high;
}

static bool shows_area(const struct map *map, railplan_area area) {
    return is_in_view(map, 0, area.x) && is_in_view(map, 1, area.y);
}

static size_t lines_in_view(const struct map *map, railplan_axis axis) {
    size_t count = 0;
    for (const railplan_line *line = map->report->lines;
         line < map->report->lines + map->report->line_count; line++)
        count += line->axis == axis && is_in_view(map, axis, line->at);
    return count;
}

/* Chooses the part to enlarge. Its centre is the most populous area near the middle line of the
 * axis that has more lines. */
static struct map frame_detail(const struct map *whole, struct box box) {
    const struct report *report = whole->report;
    size_t vertical = 0;
    while (vertical < report->line_count && report->lines[vertical].axis == RAILPLAN_VERTICAL)
        vertical++;
    int axis = 2 * vertical < report->line_count;
    const railplan_line *middle = &report->lines[(axis * report->line_count + vertical) / 2];
    int64_t low = middle[-DETAIL_LINES / 2].at, high = middle[DETAIL_LINES / 2].at;
    railplan_area centre = {axis ? 0 : middle->at, axis ? middle->at : 0, .population = -1};
    for (size_t i = 0; i < railplan_city_size(report->city); i++) {
        railplan_area area = railplan_city_area(report->city, i);
        int64_t at = axis ? area.y : area.x;
        if (low <= at && at <= high && area.population > centre.population)
            centre = area;
    }
    double reach = (double)(high - low) / 2, x = (double)centre.x, y = (double)centre.y;
    struct map map = *whole;
    map.scale[0] = (struct scale){x - reach, x + reach, box.left, box.left + box.width, false};
    map.scale[1] = (struct scale){y - reach, y + reach, box.top + box.height, box.top, false};
    return map;
}

static void trace_line(const struct map *map, railplan_line line) {
    const struct scale *across = &map->scale[line.axis];
    if (!is_in_view(map, line.axis, line.at))
        return;
    double at = pixel_of(across, (double)line.at);
    const struct scale *along = &map->scale[!line.axis];
    if (line.axis == RAILPLAN_VERTICAL)
        fprintf(map->report->stream, "M%.1f %.1fV%.1f", at, along->low_pixel, along->high_pixel);
    else
        fprintf(map->report->stream, "M%.1f %.1fH%.1f", along->low_pixel, at, along->high_pixel);
}

/* Returns the position of the railroad of `axis`, new or existing, that is nearest to `from`. */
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

/* Returns the pixel of `value` in tenths, clamped to the view. Whole numbers are used because a
 * large city has too many coordinates to print as decimals. */
static int tenths(const struct map *map, int axis, int64_t value) {
    const struct scale *scale = &map->scale[axis];
    return (int)lround(10 * pixel_of(scale, fmax(scale->low, fmin((double)value, scale->high))));
}

/* Draws every `stride`th area and its walk. `in_view` counts all the areas within the view. */
static void draw_areas(const struct map *map, size_t in_view, size_t stride) {
    const struct report *report = map->report;
    size_t count = railplan_city_size(report->city);
    double largest = 10 * map->side * fmin(0.022, 0.17 / sqrt((double)in_view / (double)stride));
    /* Walks fade as they get more numerous, so that they do not hide the areas. */
    double opacity = fmax(0.15, fmin(1, map->side / 10 * (double)stride / (double)in_view));
    fprintf(
        report->stream,
        "<g transform='scale(0.1)'><g class='walk' stroke-width='%.0f' stroke-opacity='%.2f'>\n",
        fmin(14, largest / 4), opacity);
    for (size_t i = 0; i < count; i += stride) {
        railplan_area area = railplan_city_area(report->city, i);
        int64_t x = nearest_railroad(report, RAILPLAN_VERTICAL, area.x);
        int64_t y = nearest_railroad(report, RAILPLAN_HORIZONTAL, area.y);
        bool across = distance(x, area.x) <= distance(y, area.y);
        if (x != area.x && y != area.y && shows_area(map, area))
            fprintf(report->stream, "<path d='M%d %d%c%d'/>\n", tenths(map, 0, area.x),
                    tenths(map, 1, area.y), across ? 'H' : 'V',
                    across ? tenths(map, 0, x) : tenths(map, 1, y));
    }
    fputs("</g><g class='area'>\n", report->stream);
    for (size_t i = 0; i < count; i += stride) {
        railplan_area area = railplan_city_area(report->city, i);
        double share = (double)area.population / (double)map->largest_population;
        if (shows_area(map, area))
            fprintf(
                report->stream, "<circle cx='%d' cy='%d' r='%ld'/>\n", tenths(map, 0, area.x),
                tenths(map, 1, area.y),
                lround(fmax(LEAST_RADIUS, largest * fmax(stride > 1 ? 0.6 : 0.2, sqrt(share)))));
    }
    fputs("</g></g>\n", report->stream);
}

static void draw_title(const struct report *report, size_t k, struct box box) {
    FILE *out = report->stream;
    int64_t cost = report->result ? railplan_result_cost(report->result, k) : report->given_cost;
    fprintf(out, "<text class='title' x='%.1f' y='%.1f'>K = %zu: cost ", box.left, box.top - 26, k);
    if (report->first_k == report->last_k)
        fprintf(out, "%" PRId64, cost);
    else
        svg_amount(out, cost);
    fprintf(out, "</text>\n<text class='caption' x='%.1f' y='%.1f'>", box.left, box.top - 10);
    svg_mean_walk(report, cost);
    if (!report->result)
        fputs("; the lines as given", out);
    else if (railplan_result_optimal(report->result, k))
        fputs("; proved optimal", out);
    else
        fprintf(out, "; unproved, gap %.2f%%",
                ceil(railplan_result_gap(report->result, k) * 1e4) / 100);
    fputs("</text>\n", out);
}

/* Labels each line at its top or right end. A label that would overlap another moves along its line
 * to the next lane, and is left out if no lane is free. */
static void label_lines(const struct map *map) {
    enum { LANES = 4, LETTER = 7, HEIGHT = 13, LONGEST = 13 * LETTER };
    const struct report *report = map->report;
    double taken[2][LANES] = {{0}}; /* by axis, the pixel of each lane's last label */
    for (size_t i = 0; i < report->line_count; i++) {
        railplan_line line = report->lines[i];
        double at = pixel_of(&map->scale[line.axis], (double)line.at), *lanes = taken[line.axis];
        int lane = 0;
        while (lane < LANES && fabs(at - lanes[lane]) < HEIGHT)
            lane++;
        if (lane == LANES || !is_in_view(map, line.axis, line.at))
            continue;
        lanes[lane] = at;
        char text[32];
        int width = LETTER * snprintf(text, sizeof text, "%c=%" PRId64, "xy"[line.axis], line.at);
        double end = map->scale[!line.axis].high_pixel,
               inset = 2 + lane * fmin(LONGEST, map->side / LANES);
        if (line.axis == RAILPLAN_VERTICAL)
            fprintf(report->stream, "<g transform='translate(%.1f %.1f) rotate(-90)'>", at,
                    end + inset);
        else
            fprintf(report->stream, "<g transform='translate(%.1f %.1f)'>", end - inset, at);
        fprintf(report->stream,
                "<rect class='plate' x='%d' y='-6' width='%d' height='12'/>"
                "<text class='label' y='4' text-anchor='end'>%s</text></g>\n",
                -width, width, text);
    }
}

/* In a crowded plan, one axis has more than DETAIL_LINES + 1 lines, which frame_detail needs. */
bool svg_is_crowded(const struct report *report) {
    return report->line_count > 2 * DETAIL_LINES + 2;
}

/* Draws the existing and the new railroads. Where there are many lines, they stay wide enough to
 * see, but fade so that the areas show through. */
static void draw_railroads(const struct map *map) {
    const struct report *report = map->report;
    fputs("<path class='existing' d='", report->stream);
    trace_line(map, (railplan_line){RAILPLAN_VERTICAL, 0});
    trace_line(map, (railplan_line){RAILPLAN_HORIZONTAL, 0});
    fputs("'/>\n", report->stream);
    /* In a crowded plan each axis gets its own line width, so that a sparse axis stays bold. */
    bool apart = svg_is_crowded(report);
    for (int axis = 0; axis <= apart; axis++) {
        size_t count = apart ? lines_in_view(map, (railplan_axis)axis) : report->line_count;
        double width = fmin(2, LINE_INK * map->side / (double)(count + 1));
        fprintf(report->stream, "<path class='new' stroke-width='%.3f'",
                fmax(THINNEST_LINE, width));
        if (width < THINNEST_LINE)
            fprintf(report->stream, " stroke-opacity='%.2f'",
                    fmax(0.45, fmin(1, 3 * width / THINNEST_LINE)));
        fputs(" d='", report->stream);
        for (size_t i = 0; i < report->line_count; i++)
            if (!apart || (int)report->lines[i].axis == axis)
                trace_line(map, report->lines[i]);
        fputs("'/>\n", report->stream);
    }
}

static void draw_map(const struct map *map, struct box box) {
    const struct report *report = map->report;
    size_t in_view = 0;
    for (size_t i = 0; i < railplan_city_size(report->city); i++)
        in_view += shows_area(map, railplan_city_area(report->city, i));
    size_t stride =
        (in_view - (in_view > 0)) / (size_t)(box.width * box.height / PIXELS_PER_AREA) + 1;
    if (stride > 1)
        fprintf(report->stream,
                "<text x='%.1f' y='%.1f' text-anchor='end'>1 area in %zu shown</text>\n",
                box.left + box.width, box.top + box.height + 34, stride);
    svg_axes(report->stream, &map->scale[0], &map->scale[1], "x", "y");
    draw_railroads(map);
    draw_areas(map, in_view, stride);
    if ((double)report->line_count <= map->side / PIXELS_PER_LABEL)
        label_lines(map);
}

void svg_map(const struct report *report, size_t k, struct box box, const struct box *detail) {
    struct map map = frame_map(report, box);
    draw_title(report, k, box);
    draw_map(&map, box);
    if (!detail)
        return;
    struct map part = frame_detail(&map, *detail);
    double left = pixel_of(&map.scale[0], part.scale[0].low),
           top = pixel_of(&map.scale[1], part.scale[1].high),
           side = pixel_of(&map.scale[0], part.scale[0].high) - left;
    fprintf(report->stream,
            "<rect fill='none' stroke='#000' stroke-width='2' x='%.1f' y='%.1f' width='%.1f' "
            "height='%.1f'/>\n<text class='title' x='%.1f' y='%.1f'>The square, enlarged</text>\n",
            left - 1, top - 1, side + 2, side + 2, detail->left, detail->top - 10);
    draw_map(&part, *detail);
}
