/* A cell is split into its sign, digits and exponent, so that whole numbers need no floating
 * point. */
#include "text/number.h"

#include "core/arith.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 1100 }; /* enough characters to spell any double exactly */
static const int64_t TOO_LARGE = INT64_C(1000000000000000);

static bool take(struct span *rest, const char *prefix) {
    size_t length = strlen(prefix);
    if ((size_t)(rest->end - rest->start) < length || memcmp(rest->start, prefix, length) != 0)
        return false;
    rest->start += length;
    return true;
}

static struct span take_digits(struct span *rest) {
    const char *start = rest->start;
    while (rest->start < rest->end && *rest->start >= '0' && *rest->start <= '9')
        rest->start++;
    return (struct span){start, rest->start};
}

static int64_t length_of(struct span span) {
    return span.end - span.start;
}

static int64_t append_digits(int64_t value, struct span digits) {
    for (const char *at = digits.start; at < digits.end; at++)
        value = min64(TOO_LARGE, value * 10 + (*at - '0'));
    return value;
}

static bool take_group_mark(struct span *rest) {
    static const char *const marks[] = {",",    ".",      " ",      "'",     "_",
                                        "\xa0", "\u00a0", "\u2019", "\u202f"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (take(rest, marks[i]))
            return true;
    return false;
}

/* Returns whether a number has thousands separators. `whole` must be one to three digits that do
 * not start with 0. `rest` must be separators and digits, with at least one group of three. */
static bool is_grouped(struct span whole, struct span rest) {
    if (length_of(whole) < 1 || length_of(whole) > 3 || *whole.start == '0')
        return false;
    bool grouped = false;
    while (take_group_mark(&rest))
        grouped |= length_of(take_digits(&rest)) == 3;
    return grouped && !length_of(rest);
}

/* Removes the trailing zeros from `digits`, and returns how many there were. */
static int64_t trim_zeros(struct span *digits) {
    const char *end = digits->end;
    while (digits->end > digits->start && digits->end[-1] == '0')
        digits->end--;
    return end - digits->end;
}

/* A number in parts. Its magnitude is the digits of `whole` and then `decimals`, read as one
 * integer, times 10^exponent. So 12.50 has "12", "5" and -1. */
struct decimal {
    bool negative;
    struct span whole, decimals;
    int64_t exponent;
};

/* Parses the decimals and the exponent that follow the whole part. Returns false if the cell is not
 * a number. */
static bool take_rest(struct span rest, struct decimal *number) {
    if (take(&rest, ".") || take(&rest, ","))
        number->decimals = take_digits(&rest);
    if (!length_of(number->whole) && !length_of(number->decimals))
        return false;
    if (take(&rest, "e") || take(&rest, "E")) {
        bool negative = !take(&rest, "+") && take(&rest, "-");
        struct span digits = take_digits(&rest);
        if (!length_of(digits))
            return false;
        number->exponent = append_digits(0, digits) * (negative ? -1 : 1);
    }
    trim_zeros(&number->decimals);
    number->exponent +=
        length_of(number->decimals) ? -length_of(number->decimals) : trim_zeros(&number->whole);
    return !length_of(rest);
}

static inline enum number_kind take_apart(struct span cell, char mark, struct decimal *number) {
    *number = (struct decimal){false, {cell.start, cell.start}, {cell.start, cell.start}, 0};
    if (!length_of(cell))
        return NUMBER_EMPTY;
    bool minus = take(&cell, "-"), typeset = !minus && take(&cell, "\u2212");
    bool plus = !minus && !typeset && take(&cell, "+");
    number->negative = minus || typeset;
    number->whole = take_digits(&cell);
    if (length_of(number->whole) && !length_of(cell))
        return plus || typeset ? NUMBER_SPELLED : NUMBER_PLAIN;
    if (is_grouped(number->whole, cell) && !(*cell.start == mark && length_of(cell) == 4))
        return NUMBER_GROUPED;
    if (!take_rest(cell, number))
        return NUMBER_NONE;
    return number->exponent < 0 && append_digits(append_digits(0, number->whole), number->decimals)
               ? NUMBER_FRACTION
               : NUMBER_SPELLED;
}

enum number_kind number_parse_with(struct span cell, char mark, int64_t *value) {
    struct decimal number;
    enum number_kind kind = take_apart(cell, mark, &number);
    *value =
        number_is_whole(kind) ? append_digits(append_digits(0, number.whole), number.decimals) : 0;
    for (; *value && *value < TOO_LARGE && number.exponent > 0; number.exponent--)
        *value *= 10;
    *value = number.negative ? -*value : *value;
    return kind;
}

enum number_kind number_parse(struct span cell, int64_t *value) {
    return number_parse_with(cell, 0, value);
}

/* strtod gets the digits and an exponent, with no decimal mark, so the locale has no effect. */
enum number_kind number_approximate(struct span cell, char mark, double *value) {
    struct decimal number;
    enum number_kind kind = take_apart(cell, mark, &number);
    char text[LONGEST_NUMBER + 32];
    *value = 0;
    if (length_of(cell) > LONGEST_NUMBER)
        return NUMBER_NONE;
    size_t whole = (size_t)length_of(number.whole), decimals = (size_t)length_of(number.decimals);
    text[0] = number.negative ? '-' : '+';
    memcpy(text + 1, number.whole.start, whole);
    memcpy(text + 1 + whole, number.decimals.start, decimals);
    text[1 + whole + decimals] = '\0';
    if (number.exponent)
        sprintf(text + 1 + whole + decimals, "e%" PRId64, number.exponent);
    *value = strtod(text, NULL);
    return kind;
}

int number_take_side(struct span *cell, const char *sides) {
    struct span rest = *cell;
    if (!length_of(take_digits(&rest)))
        return -1;
    if (take(&rest, ".") || take(&rest, ","))
        take_digits(&rest);
    const char *end = rest.start;
    take(&rest, "\u00b0");
    take(&rest, " ");
    const char *side = length_of(rest) == 1 ? strchr(sides, *rest.start & ~' ') : NULL;
    if (!side || !*side)
        return -1;
    cell->end = end;
    return (int)(side - sides);
}
