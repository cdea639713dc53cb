/* How much rounding took from the places and from the populations. */
#include "import/judge.h"

#include "core/random.h"
#include "core/sort.h"

#include <math.h>
#include <string.h>

/* Near neighbours merge on any grid, so a few may, unless the whole city is only so many units
 * wide, as one in degrees is. */
static const double MERGED_PART = 0.1, COARSE_WIDTH = 500;
static const double MOVED_PART = 0.05; /* of the width */
static const double LOST_PART = 0.01;  /* of the people */
static const double FINE_WIDTH = 1e4;  /* which advice aims at */
/* Places are one if they differ only by so little of the width, or of their own numbers. */
static const double NOISE_PART = 1.1e-7, NOISE_DIGIT = 1.1e-12;

/* Counts hashes, which is exact enough and takes linear time. */
static int count_places(const struct projection *projection, const struct reader *reader,
                        double cell, int64_t *keys) {
    int count = reader->city->count, places = 0;
    for (int i = 0; i < count; i++) {
        uint64_t hash = 0, bits;
        for (int axis = 0; axis < AXES; axis++) {
            double at = 0.0 + round(projection_value(projection, &reader->points[i], axis) / cell);
            memcpy(&bits, &at, sizeof bits); /* the sum has turned -0 into 0 */
            bits ^= hash;
            hash = random_next(&bits);
        }
        keys[i] = (int64_t)(hash >> 1);
    }
    const int64_t *sorted = sort_rising(keys, keys + count, count, 0);
    for (int i = 0; i < count; i++)
        places += !i || sorted[i] != sorted[i - 1];
    return places;
}

struct grid_loss {
    double width, moved; /* in grid units */
    int places, merged;
};

static struct grid_loss grid_loss_of(const struct projection *projection,
                                     const struct reader *reader, int64_t *keys) {
    struct grid_loss loss = {0};
    for (int axis = 0; axis < AXES; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < reader->city->count; i++) {
            double at = projection_value(projection, &reader->points[i], axis);
            low = fmin(low, at);
            high = fmax(high, at);
            loss.moved = fmax(loss.moved, fabs(at - round(at)));
        }
        loss.width = fmax(loss.width, high - low);
    }
    double size = fabs(reader->points->value[0]) + fabs(reader->points->value[1]);
    double noise =
        fmax(NOISE_PART * loss.width, NOISE_DIGIT * size * projection_factor(projection, 1));
    if (loss.moved > 0 && noise > 0 && noise < 1) {
        loss.places = count_places(projection, reader, noise, keys);
        loss.merged = max_int(0, loss.places - count_places(projection, reader, 1, keys));
    }
    return loss;
}

static bool is_too_coarse(struct grid_loss loss) {
    return loss.merged > (loss.width < COARSE_WIDTH ? 0 : MERGED_PART * loss.places) ||
           (loss.places > 1 && loss.moved > MOVED_PART * loss.width);
}

/* Makes one of the trial's scales ten times as large, unless that would be refused. */
static bool grow(struct projection *trial, double *scale, const struct reader *reader) {
    double before = *scale;
    *scale *= 10;
    if (!isfinite(*scale) || !projection_fits(trial, reader))
        *scale = before;
    return *scale > before;
}

static double finer_scale(struct projection trial, const struct reader *reader, int64_t *keys) {
    for (bool coarse = true; coarse && grow(&trial, &trial.scale, reader);) {
        struct grid_loss loss = grid_loss_of(&trial, reader, keys);
        coarse = is_too_coarse(loss) || (loss.width > 0 && loss.width < FINE_WIDTH);
    }
    return trial.scale;
}

enum likeness { NO_DEGREES, IN_RANGE, WITH_MANY_DECIMALS };

static enum likeness likeness_to_degrees(const struct reader *reader) {
    enum likeness likeness = IN_RANGE;
    for (int i = 0; i < reader->city->count; i++) {
        const double *value = reader->points[i].value;
        if (fmax(fabs(value[0]), fabs(value[1])) > 360 || fmin(fabs(value[0]), fabs(value[1])) > 90)
            return NO_DEGREES;
        if (fabs(remainder(100 * value[0], 1)) + fabs(remainder(100 * value[1], 1)) > 1e-6)
            likeness = WITH_MANY_DECIMALS;
    }
    return likeness;
}

static bool judge_places(const struct projection *projection, const struct reader *reader,
                         const struct layout *layout, int64_t *keys) {
    enum field named = heading_of_degrees(layout->heading[FIELD_X]);
    if (projection->degrees && named == FIELD_Y) {
        reader_warn(reader, layout->header.line,
                    "the column \"%s\" was taken for the longitude; --columns takes the longitude "
                    "first, and so does --origin",
                    excerpt_of(layout->heading[FIELD_X]).text);
        return false;
    }
    struct grid_loss loss = grid_loss_of(projection, reader, keys);
    enum likeness likeness = projection->degrees ? NO_DEGREES : likeness_to_degrees(reader);
    bool whole_degrees = projection->scale == 1 && loss.places > 1 && likeness &&
                         (named != FIELDS || likeness == WITH_MANY_DECIMALS);
    if (!whole_degrees && !is_too_coarse(loss))
        return true;
    char merged[96] = "", remedy[64] = "bring --origin nearer, since no finer scale fits";
    double finer = finer_scale(*projection, reader, keys);
    if (finer > projection->scale)
        snprintf(remedy, sizeof remedy, "use --scale %.15g", finer);
    if (loss.merged)
        snprintf(merged, sizeof merged, ", and %d distinct places merged into %d", loss.places,
                 loss.places - loss.merged);
    reader_warn(
        reader, 0, "rounding moved areas by up to %.2g in a city %.3g grid units wide%s; %s%s",
        loss.moved, loss.width, merged,
        likeness ? "if these are degrees, use --degrees --origin LONGITUDE,LATITUDE, or else " : "",
        remedy);
    return false;
}

struct people_loss {
    double part, largest;
    int emptied;
};

static struct people_loss people_loss_of(const struct projection *projection,
                                         const struct reader *reader) {
    struct people_loss loss = {0};
    double all = 0;
    for (int i = 0; i < reader->city->count; i++) {
        double people = projection_value(projection, &reader->points[i], FIELD_POPULATION);
        all += people;
        loss.part += fabs(people - round(people));
        loss.largest = fmax(loss.largest, people);
        loss.emptied += people > 0 && people < 0.5;
    }
    loss.part = all ? loss.part / all : 0;
    return loss;
}

static void judge_people(const struct projection *projection, const struct reader *reader) {
    struct projection trial = *projection;
    const struct people_loss loss = people_loss_of(&trial, reader);
    if (loss.part <= LOST_PART)
        return;
    for (struct people_loss left = loss; left.part > LOST_PART / 10 &&
                                         left.largest <= RAILPLAN_MAX_POPULATION / 10.0 &&
                                         grow(&trial, &trial.population_scale, reader);)
        left = people_loss_of(&trial, reader);
    reader_warn(reader, 0,
                "rounding changed the populations by %.3g%% of their sum, and left %d of %d areas "
                "with nobody; %s --population-scale %.15g",
                100 * loss.part, loss.emptied, reader->city->count,
                trial.population_scale > projection->population_scale
                    ? "use"
                    : "the limits allow no more than",
                trial.population_scale);
}

bool judge_rounding(const struct projection *projection, const struct reader *reader,
                    const struct layout *layout, int64_t *keys) {
    judge_people(projection, reader);
    return judge_places(projection, reader, layout, keys);
}
