/* This file packs and unpacks the warm starts that warm_start.h describes.
 *
 * The top bits of a positive float are nearly its logarithm, so they serve as a rough code for a
 * price. A price's level is its float without the low 19 bits, which gives 16 levels to each
 * doubling. One byte then holds level - base, where the base puts the highest price at 255. A price
 * below that range of about 2^16 gets the byte 0, which stands for the price 0. */
#include "bound/model/warm_start.h"

#include "core/arith.h"

#include <stdlib.h>
#include <string.h>

enum { DROPPED_BITS = 19, TOP_CODE = 255, SHARE_CODES = 127 };
enum { IS_REFINING = 1, IS_EXACT = 2 };           /* flags in the stored format */
static const uint32_t LARGEST_FLOAT = 0x7f000000; /* the bits of 2^127 */
static const float MOST_DAMPING = 0.9F;           /* the most that is accepted on reading */

/* Returns the bits of a float. A value that is negative, NaN, or 2^127 or more counts as 0. */
static uint32_t bits_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits < LARGEST_FLOAT ? bits : 0;
}

static float float_of(uint64_t number) {
    uint32_t bits = (uint32_t)number;
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Returns the level that is nearest to the price. */
static int level_of(float price) {
    return (int)((bits_of(price) + (1U << DROPPED_BITS) / 2) >> DROPPED_BITS);
}

static void put_rough_prices(const float *prices, int count, struct bytes *bytes) {
    int top = TOP_CODE;
    for (int i = 0; i < count; i++)
        top = max_int(top, level_of(prices[i]));
    bytes_put(bytes, (uint64_t)(top - TOP_CODE));
    uint8_t *codes = bytes_put_room(bytes, (size_t)count);
    for (int i = 0; i < count && codes; i++)
        codes[i] = (uint8_t)max_int(0, level_of(prices[i]) - (top - TOP_CODE));
}

static bool get_rough_prices(struct bytes *bytes, float *prices, int count) {
    uint64_t base = bytes_get(bytes, (LARGEST_FLOAT >> DROPPED_BITS) - TOP_CODE);
    struct bytes codes = bytes_get_block(bytes);
    for (int i = 0; i < count && codes.size == (size_t)count; i++)
        prices[i] = float_of(codes.data[i] ? (base + codes.data[i]) << DROPPED_BITS : 0);
    return codes.size == (size_t)count;
}

/* Writes each float with its lowest byte first, whatever the machine's byte order. */
static void put_exact_prices(const float *prices, int count, struct bytes *bytes) {
    uint8_t *out = bytes_put_room(bytes, sizeof *prices * (size_t)count);
    for (int i = 0; i < count && out; i++)
        for (size_t byte = 0; byte < sizeof *prices; byte++)
            *out++ = (uint8_t)(bits_of(prices[i]) >> 8 * byte);
}

static bool get_exact_prices(struct bytes *bytes, float *prices, int count) {
    struct bytes block = bytes_get_block(bytes);
    bool fits = block.size == sizeof *prices * (size_t)count;
    for (const uint8_t *in = block.data; fits && count--; in += sizeof *prices)
        *prices++ = float_of(in[0] | in[1] << 8 | in[2] << 16 | (uint32_t)in[3] << 24);
    return fits;
}

static uint64_t code_of_share(float share, enum precision precision) {
    if (precision == EXACT)
        return bits_of(share);
    return share >= 1 ? SHARE_CODES : share > 0 ? (uint64_t)(share * SHARE_CODES + 0.5F) : 0;
}

static struct warm_start *warm_start_of_bytes(int k, const struct bytes *bytes) {
    struct warm_start *warm_start = bytes->failed ? NULL : malloc(sizeof *warm_start + bytes->size);
    if (warm_start) {
        *warm_start = (struct warm_start){1, k, bytes->size};
        memcpy(warm_start->data, bytes->data, bytes->size);
    }
    return warm_start;
}

struct warm_start *warm_start_new(int k, const struct iterate *iterate, enum precision precision) {
    struct bytes bytes = {0};
    bytes_put(&bytes, bits_of(iterate->step_size));
    bytes_put(&bytes, IS_REFINING * iterate->is_refining + IS_EXACT * (precision == EXACT));
    if (precision == EXACT) {
        bytes_put(&bytes, bits_of(iterate->damping));
        put_exact_prices(iterate->prices, iterate->price_count, &bytes);
    } else {
        put_rough_prices(iterate->prices, iterate->price_count, &bytes);
    }
    /* Most shares are 0, so only the others are listed, each after a count of the lines skipped. */
    for (int line = 0, next = 0; line < iterate->share_count; line++) {
        uint64_t code = code_of_share(iterate->shares[line], precision);
        if (code) {
            bytes_put(&bytes, (uint64_t)(line - next));
            bytes_put(&bytes, code);
            next = line + 1;
        }
    }
    struct warm_start *warm_start = warm_start_of_bytes(k, &bytes);
    bytes_free(&bytes);
    return warm_start;
}

bool warm_start_read(const struct warm_start *warm_start, struct iterate *iterate) {
    struct bytes bytes = {.data = (uint8_t *)warm_start->data, .size = warm_start->size};
    iterate->step_size = float_of(bytes_get(&bytes, LARGEST_FLOAT));
    uint64_t flags = bytes_get(&bytes, IS_REFINING | IS_EXACT);
    bool is_exact = flags & IS_EXACT;
    iterate->is_refining = flags & IS_REFINING;
    iterate->damping = is_exact ? float_of(bytes_get(&bytes, bits_of(MOST_DAMPING))) : 0;
    if (!(is_exact ? get_exact_prices : get_rough_prices)(&bytes, iterate->prices,
                                                          iterate->price_count))
        return false;
    int lines = iterate->share_count = bytes.read < bytes.size ? iterate->share_count : 0;
    memset(iterate->shares, 0, (size_t)lines * sizeof *iterate->shares);
    for (int line = 0; line < lines && bytes.read < bytes.size && !bytes.failed;) {
        line += (int)bytes_get(&bytes, (uint64_t)(lines - 1 - line));
        iterate->shares[line++] = is_exact ? float_of(bytes_get(&bytes, LARGEST_FLOAT))
                                           : (float)bytes_get(&bytes, SHARE_CODES) / SHARE_CODES;
    }
    return !bytes.failed;
}

struct warm_start *warm_start_hold(struct warm_start *warm_start) {
    if (warm_start)
        warm_start->users++;
    return warm_start;
}

void warm_start_release(struct warm_start *warm_start) {
    if (warm_start && !--warm_start->users)
        free(warm_start);
}

void warm_start_put(struct bytes *bytes, const struct warm_start *warm_start) {
    bytes_put_block(bytes, warm_start ? warm_start->data : NULL, warm_start ? warm_start->size : 0);
}

bool warm_start_get(struct bytes *bytes, int k, struct warm_start **warm_start) {
    struct bytes block = bytes_get_block(bytes);
    *warm_start = block.size ? warm_start_of_bytes(k, &block) : NULL;
    return *warm_start || !block.size;
}
