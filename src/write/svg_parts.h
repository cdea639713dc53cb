/* These are the parts from which svg.c assembles a picture: axes, maps and the cost curve. Only
 * numbers and fixed words are written into a picture, so no text needs escaping. */
#ifndef WRITE_SVG_PARTS_H
#define WRITE_SVG_PARTS_H

#include "write/report.h"

#include <math.h>

/* A scale maps the values from `low` to `high` to pixels along one side of a plot. */
struct scale {
    double low, high;
    double low_pixel, high_pixel;
    bool logarithmic; /* If true, values below `low`, such as 0, are drawn at `low`. */
};

/* Returns the pixel at which the scale puts `value`. */
static inline double pixel_of(const struct scale *scale, double value) {
    double part = scale->logarithmic
                      ? log(fmax(value / scale->low, 1)) / log(scale->high / scale->low)
                      : (value - scale->low) / (scale->high - scale->low);
    return scale->low_pixel + part * (scale->high_pixel - scale->low_pixel);
}

/* A box is a rectangle of the picture, in pixels. */
struct box {
    double left, top, width, height;
};

/* Draws the frame that the scales `x` and `y` span, with labelled ticks and the names of both
 * axes. */
void svg_axes(FILE *out, const struct scale *x, const struct scale *y, const char *x_name,
              const char *y_name);

/* Prints `amount` to four significant digits, with a suffix such as k or M: 1234567 is "1.235M". */
void svg_amount(FILE *out, int64_t amount);

/* Prints "mean walk" and the distance per person, if the total is `cost`. */
void svg_mean_walk(const struct report *report, int64_t cost);

/* Returns whether the loaded plan has too many lines to tell apart on a map. */
bool svg_is_crowded(const struct report *report);

/* Draws the loaded plan, which must be the plan of `k`, in `box`. If `detail` is not NULL, a part
 * of the map is also drawn enlarged in that box, and the plan must be crowded. */
void svg_map(const struct report *report, size_t k, struct box box, const struct box *detail);

/* Draws the cost against K in `box`, with its title and legend. */
void svg_curve(const struct report *report, struct box box);

#endif
