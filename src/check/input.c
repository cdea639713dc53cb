/* The city is reduced by sorting its areas, so that areas at one place become neighbours. Sorting
 * the coordinates of each axis then gives the lines. */
#include "check/input.h"

#include <ctype.h>
int rising(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static int by_place(const void *a, const void *b) {
    const struct area *left = a, *right = b;
    int axis = left->at[0] == right->at[0];
    return rising(&left->at[axis], &right->at[axis]);
}

static int64_t common_factor(int64_t a, int64_t b) {
    return b ? common_factor(b, a % b) : llabs(a);
}

static int skip_space(FILE *stream) {
    int next = getc(stream);
    while (isspace(next))
        next = getc(stream);
    return next;
}

/* Reads the next number of the city's text, which must be from `low` to `high`. */
static int64_t read_decimal(FILE *stream, int64_t low, int64_t high) {
    static const char cause[] = "the city is not in the contest's format and within railplan's "
                                "limits; railplan import writes that format";
    int next = skip_space(stream), sign = next == '-' ? -1 : 1;
    next = next == '-' || next == '+' ? getc(stream) : next;
    require(isdigit(next), cause);
    int64_t value = 0;
    for (; isdigit(next) && value <= MAX_VALUE; next = getc(stream))
        value = 10 * value + (next - '0');
    require((next == EOF || isspace(next)) && low <= sign * value && sign * value <= high, cause);
    return sign * value;
}

int line_from(const struct city *city, int axis, int64_t position) {
    int low = city->first_line[axis];
    for (int high = city->first_line[axis + 1]; low < high;) {
        int middle = (low + high) / 2;
        if (city->position[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Appends a line for each distinct coordinate on `axis`, and gives each area its line there. */
static void list_lines(struct city *city, int axis) {
    int64_t *position = city->position + city->lines;
    for (int i = 0; i < city->areas; i++)
        position[i] = city->area[i].at[axis];
    qsort(position, (size_t)city->areas, sizeof *position, rising);
    for (int i = 0; i < city->areas; i++)
        if (!i || position[i] != city->position[city->lines - 1])
            city->position[city->lines++] = position[i];
    city->first_line[axis + 1] = city->lines;
    for (int i = 0; i < city->areas; i++)
        city->area[i].home[axis] = line_from(city, axis, city->area[i].at[axis]);
}

void read_city(FILE *stream, struct city *city) {
    *city = (struct city){.rows = (int)read_decimal(stream, 1, MAX_AREAS)};
    struct area *area = city->area = allocate(NULL, (size_t)city->rows, sizeof *area);
    int count = 0;
    int64_t step = 0, headcount = 0;
    for (int row = 0; row < city->rows; row++) {
        int64_t x = read_decimal(stream, -MAX_VALUE, MAX_VALUE),
                y = read_decimal(stream, -MAX_VALUE, MAX_VALUE);
        int64_t weight = read_decimal(stream, 0, MAX_VALUE), walk = least(llabs(x), llabs(y));
        city->base_cost += weight * walk;
        require(city->base_cost < COST_LIMIT, "the city costs 2^62 or more");
        if (!weight || !walk)
            continue;
        area[count++] = (struct area){{x, y}, weight, walk, {0, 0}};
        step = common_factor(x, common_factor(y, step));
        headcount = common_factor(weight, headcount);
    }
    require(skip_space(stream) == EOF, "the city has more rows than its count");
    city->step = greatest(step, 1);
    city->unit = city->step * greatest(headcount, 1);
    city->base_cost /= city->unit;
    qsort(area, (size_t)count, sizeof *area, by_place);
    for (int i = 0; i < count; i++) {
        struct area next = {{area[i].at[0] / city->step, area[i].at[1] / city->step},
                            area[i].weight * city->step / city->unit,
                            area[i].fallback / city->step,
                            {0, 0}};
        if (i && !by_place(&next, &area[city->areas - 1]))
            area[city->areas - 1].weight += next.weight;
        else
            area[city->areas++] = next;
    }
    city->position = allocate(NULL, 2 * (size_t)city->areas, sizeof *city->position);
    list_lines(city, 0);
    list_lines(city, 1);
}

int read_byte(struct stream *stream) {
    int byte = getc_unlocked(stream->file);
    if (byte == EOF)
        reject(ferror(stream->file) ? "the proof cannot be read" : "the proof is cut short");
    stream->checksum = (stream->checksum ^ (uint64_t)byte) * UINT64_C(0x100000001b3);
    stream->bytes_read++;
    return byte;
}

int64_t read_number(struct stream *stream, int64_t most) {
    int64_t value = 0;
    for (int shift = 0, byte = 128; byte >= 128; shift += 7) {
        require(shift < 63, "a number in the proof is too long");
        byte = read_byte(stream);
        value |= (int64_t)(byte % 128) << shift;
    }
    require(value <= most, "a number in the proof is out of range for this city");
    return value;
}
