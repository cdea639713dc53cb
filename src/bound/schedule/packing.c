/* The top bits of a float are nearly its logarithm, so they serve as a code. */
#include "bound/schedule/packing.h"

#include <string.h>

enum { DROPPED_BITS = 19, TOP_CODE = 255, SHARE_CODES = 127 };
static const uint32_t LARGEST_FLOAT = 0x7f000000;

static uint32_t bits_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits < LARGEST_FLOAT ? bits : 0;
}

static float float_of(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static int level_of(float price) {
    return (int)((bits_of(price) + (1U << DROPPED_BITS) / 2) >> DROPPED_BITS);
}

static void pack_prices(const float *prices, int count, struct bytes *bytes) {
    int top = TOP_CODE;
    for (int i = 0; i < count; i++)
        top = max_int(top, level_of(prices[i]));
    bytes_put(bytes, (uint64_t)(top - TOP_CODE));
    bytes_put(bytes, (uint64_t)count);
    uint8_t codes[4096];
    for (int done = 0, size; (size = min_int(count - done, sizeof codes)); done += size) {
        for (int i = 0; i < size; i++)
            codes[i] = (uint8_t)max_int(0, level_of(prices[done + i]) - (top - TOP_CODE));
        bytes_append(bytes, codes, (size_t)size);
    }
}

void snapshot_pack(const struct snapshot *snapshot, struct bytes *bytes) {
    bytes_put(bytes, bits_of(snapshot->step_size));
    bytes_put(bytes, snapshot->is_refining);
    pack_prices(snapshot->prices, snapshot->price_count, bytes);
    const float *shares = snapshot_shares(snapshot);
    for (int line = 0, next = 0; line < snapshot->share_count; line++)
        if (shares[line] >= 0.5F / SHARE_CODES) {
            bytes_put(bytes, (uint64_t)(line - next));
            bytes_put(bytes, shares[line] < 1 ? (uint64_t)(shares[line] * SHARE_CODES + 0.5F)
                                              : SHARE_CODES);
            next = line + 1;
        }
}

struct snapshot *snapshot_unpack(struct bytes bytes, int k, const struct problem *problem) {
    float step_size = float_of((uint32_t)bytes_get(&bytes, LARGEST_FLOAT));
    bool is_refining = bytes_get(&bytes, 1);
    uint32_t least = (uint32_t)bytes_get(&bytes, (LARGEST_FLOAT >> DROPPED_BITS) - TOP_CODE);
    struct bytes codes = bytes_get_block(&bytes);
    if (bytes.failed || codes.size != (size_t)problem->area_count)
        return NULL;
    struct snapshot *snapshot = snapshot_new(k, problem->area_count, problem->line_count);
    if (!snapshot)
        return NULL;
    snapshot->step_size = step_size;
    snapshot->is_refining = is_refining;
    for (size_t i = 0; i < codes.size; i++)
        snapshot->prices[i] = float_of(codes.data[i] ? (least + codes.data[i]) << DROPPED_BITS : 0);
    float *shares =
        memset(snapshot_shares(snapshot), 0, (size_t)problem->line_count * sizeof(float));
    for (int line = 0; line < problem->line_count && bytes.read < bytes.size && !bytes.failed;) {
        line += (int)bytes_get(&bytes, (uint64_t)(problem->line_count - 1 - line));
        shares[line++] = (float)bytes_get(&bytes, SHARE_CODES) / SHARE_CODES;
    }
    return snapshot;
}
