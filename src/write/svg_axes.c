/* This file draws the frame and the ticks of a plot, on linear or logarithmic scales, and prints
 * the amounts in titles. `across` is true for the horizontal axis, and `edge` is the pixel of the
 * side of the frame that the ticks stand on. */
#include "write/svg_parts.h"

#include <math.h>

/* Returns the least step that puts ticks `spacing` pixels apart or more, among 1, 2 and 5 times a
 * power of ten. */
static double tick_step(const struct scale *scale, double spacing) {
    double least =
        (scale->high - scale->low) * spacing / fabs(scale->high_pixel - scale->low_pixel);
    double power = pow(10, floor(log10(fmax(least, 1))));
    if (least <= power)
        return power;
    return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static const char *const SUFFIXES[] = {"", "k", "M", "G", "T", "P", "E"};

void svg_amount(FILE *out, int64_t amount) {
    double value = (double)amount;
    int thousands = 0;
    for (; value >= (thousands ? 999.95 : 10000); thousands++)
        value /= 1000;
    fprintf(out, "%.4g%s", value, SUFFIXES[thousands]);
}

void svg_mean_walk(const struct report *report, int64_t cost) {
    double walk = report_mean_walk(report, cost);
    fprintf(report->stream, "mean walk %.*f", walk >= 1000 ? 0 : mean_walk_decimals(walk), walk);
}

/* Draws a tick and its label. The `step` between ticks decides the label's suffix. */
static void draw_tick(FILE *out, const struct scale *scale, double edge, bool across, double value,
                      double step) {
    double at = pixel_of(scale, value);
    if (across)
        fprintf(out,
                "<path class='frame' d='M%.1f %.1fv5'/>"
                "<text x='%.1f' y='%.1f' text-anchor='middle'>",
                at, edge, at, edge + 18);
    else
        fprintf(out,
                "<path class='frame' d='M%.1f %.1fh-5'/>"
                "<text x='%.1f' y='%.1f' text-anchor='end'>",
                edge, at, edge - 8, at + 4);
    int thousands = value == 0 ? 0 : (int)floor(log10(step * 2) / 3 + 1e-9);
    fprintf(out, "%.10g%s</text>\n", value / pow(1000, thousands), SUFFIXES[thousands]);
}

static void draw_ticks(FILE *out, const struct scale *scale, double edge, bool across) {
    double step = tick_step(scale, across ? 60 : 40);
    for (int64_t i = (int64_t)ceil(scale->low / step); (double)i * step <= scale->high; i++)
        draw_tick(out, scale, edge, across, (double)i * step, step);
}

/* Draws ticks at powers of ten. A vertical axis with enough room also gets 2 and 5 times each. */
static void draw_powers(FILE *out, const struct scale *scale, double edge, bool across) {
    static const double FACTORS[] = {1, 2, 5};
    double decade = fabs(scale->high_pixel - scale->low_pixel) / log10(scale->high / scale->low);
    int stride = (int)ceil(24 / decade);
    for (int power = (int)floor(log10(scale->low)); pow(10, power) <= scale->high; power += stride)
        for (int i = 0; i < (!across && decade > 60 ? 3 : 1); i++) {
            double value = FACTORS[i] * pow(10, power);
            if (fmax(1, scale->low) <= value && value <= scale->high)
                draw_tick(out, scale, edge, across, value, pow(10, power));
        }
}

void svg_axes(FILE *out, const struct scale *x, const struct scale *y, const char *x_name,
              const char *y_name) {
    double left = x->low_pixel, right = x->high_pixel, bottom = y->low_pixel, top = y->high_pixel;
    fprintf(out, "<path class='frame' d='M%.1f %.1fH%.1fV%.1fH%.1fz'/>\n", left, top, right, bottom,
            left);
    (x->logarithmic ? draw_powers : draw_ticks)(out, x, bottom, true);
    (y->logarithmic ? draw_powers : draw_ticks)(out, y, left, false);
    fprintf(out, "<text class='name' x='%.1f' y='%.1f' text-anchor='middle'>%s</text>\n",
            (left + right) / 2, bottom + 34, x_name);
    fprintf(out,
            "<text class='name' transform='translate(%.1f %.1f) rotate(-90)' "
            "text-anchor='middle'>%s</text>\n",
            left - 50, (top + bottom) / 2, y_name);
}
