#include "read/number.h"

#include "core/arith.h"

#include <string.h>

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

/* One to three digits, not starting with 0, then marked groups of three. */
static bool is_grouped(struct span whole, struct span rest) {
    if (length_of(whole) < 1 || length_of(whole) > 3 || *whole.start == '0')
        return false;
    bool grouped = false;
    while (take_group_mark(&rest))
        grouped |= length_of(take_digits(&rest)) == 3;
    return grouped && !length_of(rest);
}

static int64_t trim_zeros(struct span *digits) {
    const char *end = digits->end;
    while (digits->end > digits->start && digits->end[-1] == '0')
        digits->end--;
    return end - digits->end;
}

static enum number_kind parse_decimal(struct span whole, struct span rest, int64_t *value) {
    struct span decimals = {rest.start, rest.start};
    if (take(&rest, ".") || take(&rest, ","))
        decimals = take_digits(&rest);
    if (!length_of(whole) && !length_of(decimals))
        return NUMBER_NONE;
    int64_t exponent = 0;
    if (take(&rest, "e") || take(&rest, "E")) {
        bool negative = !take(&rest, "+") && take(&rest, "-");
        struct span digits = take_digits(&rest);
        if (!length_of(digits))
            return NUMBER_NONE;
        exponent = append_digits(0, digits) * (negative ? -1 : 1);
    }
    if (length_of(rest))
        return NUMBER_NONE;

    trim_zeros(&decimals);
    exponent += length_of(decimals) ? -length_of(decimals) : trim_zeros(&whole);
    *value = append_digits(append_digits(0, whole), decimals);
    if (*value && exponent < 0)
        return NUMBER_FRACTION;
    for (; *value && *value < TOO_LARGE && exponent > 0; exponent--)
        *value *= 10;
    return NUMBER_SPELLED;
}

enum number_kind number_parse(struct span cell, int64_t *value) {
    *value = 0;
    if (!length_of(cell))
        return NUMBER_EMPTY;
    bool negative = take(&cell, "-");
    bool typeset = !negative && take(&cell, "\u2212");
    bool plus = !negative && !typeset && take(&cell, "+");
    struct span whole = take_digits(&cell);
    enum number_kind kind = plus || typeset ? NUMBER_SPELLED : NUMBER_PLAIN;
    if (length_of(whole) && !length_of(cell))
        *value = append_digits(0, whole);
    else
        kind = is_grouped(whole, cell) ? NUMBER_GROUPED : parse_decimal(whole, cell, value);
    if (negative || typeset)
        *value = -*value;
    return kind;
}
