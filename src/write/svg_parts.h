/* The pieces of a picture. Only numbers and fixed words are ever written into one. */
#ifndef WRITE_SVG_PARTS_H
#define WRITE_SVG_PARTS_H

#include "write/report.h"

#include <math.h>

/* Maps values to pixels along one side of a plot. */
struct scale {
    double low, high;
    double low_pixel, high_pixel;
    bool logarithmic; /* then values below `low`, such as 0, lie at `low` */
};

static inline double pixel_of(const struct scale *scale, double value) {
    double part = scale->logarithmic
                      ? log(fmax(value / scale->low, 1)) / log(scale->high / scale->low)
                      : (value - scale->low) / (scale->high - scale->low);
    return scale->low_pixel + part * (scale->high_pixel - scale->low_pixel);
}

struct box {
    double left, top, width, height;
};

/* Draws a frame with ticks, their values and the names of both axes. */
void svg_axes(FILE *out, const struct scale *x, const struct scale *y, const char *x_name,
              const char *y_name);

/* To four digits, with the suffixes of the ticks. */
void svg_amount(FILE *out, int64_t amount);

void svg_mean_walk(const struct report *report, int64_t cost);

/* Whether a map of the loaded plan, of this side, is too small to tell its lines apart. */
bool svg_is_crowded(const struct report *report);

/* Of the loaded plan, which is k's. Unless `detail` is NULL, a part of it is enlarged there. */
void svg_map(const struct report *report, size_t k, struct box box, const struct box *detail);
void svg_curve(const struct report *report, struct box box);

#endif
