#include "write/svg_parts.h"

#include <math.h>

/* 1, 2 or 5 times a power of ten, with ticks at least `spacing` pixels apart. */
static double tick_step(const struct scale *scale, double spacing) {
    double least =
        (scale->high - scale->low) * spacing / fabs(scale->high_pixel - scale->low_pixel);
    double power = pow(10, floor(log10(fmax(least, 1))));
    if (least <= power)
        return power;
    return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void put_tick_value(FILE *out, double value, double step) {
    static const char *const suffixes[] = {"", "k", "M", "G", "T", "P", "E"};
    int thousands = value == 0 ? 0 : (int)floor(log10(step * 2) / 3 + 1e-9);
    fprintf(out, "%.10g%s</text>\n", value / pow(1000, thousands), suffixes[thousands]);
}

static void draw_ticks(FILE *out, const struct scale *scale, double edge, bool across) {
    double step = tick_step(scale, across ? 60 : 40);
    for (int64_t i = (int64_t)ceil(scale->low / step); (double)i * step <= scale->high; i++) {
        double value = (double)i * step, at = pixel_of(scale, value);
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
        put_tick_value(out, value, step);
    }
}

void svg_axes(FILE *out, const struct scale *x, const struct scale *y, const char *x_name,
              const char *y_name) {
    double left = x->low_pixel, right = x->high_pixel, bottom = y->low_pixel, top = y->high_pixel;
    fprintf(out, "<path class='frame' d='M%.1f %.1fH%.1fV%.1fH%.1fz'/>\n", left, top, right, bottom,
            left);
    draw_ticks(out, x, bottom, true);
    draw_ticks(out, y, left, false);
    fprintf(out, "<text class='name' x='%.1f' y='%.1f' text-anchor='middle'>%s</text>\n",
            (left + right) / 2, bottom + 34, x_name);
    fprintf(out,
            "<text class='name' transform='translate(%.1f %.1f) rotate(-90)' "
            "text-anchor='middle'>%s</text>\n",
            left - 50, (top + bottom) / 2, y_name);
}
