/* The top bits of a float are nearly its logarithm, so they serve as a code. */
#include "bound/model/packing.h"

#include "bound/model/footprint.h"

#include <stdlib.h>
#include <string.h>

enum { DROPPED_BITS = 19, TOP_CODE = 255, SHARE_CODES = 127 };
static const uint32_t LARGEST_FLOAT = 0x7f000000;

enum { USUAL_STATIONS = 200 };

static size_t exact_size(const struct problem *problem) {
    return sizeof(float) * (size_t)(problem->area_count + problem->line_count + 1);
}

bool snapshots_are_packed(const struct problem *problem) {
    return exact_size(problem) > STATION_MEMORY / USUAL_STATIONS;
}

size_t snapshot_stored_size(const struct problem *problem) {
    return snapshots_are_packed(problem) ? (size_t)problem->area_count * 3 / 2
                                         : exact_size(problem);
}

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
    if (snapshot->packed_size) {
        bytes_append(bytes, snapshot->prices, snapshot->packed_size);
        return;
    }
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

struct snapshot *snapshot_of_bytes(int k, const struct bytes *bytes) {
    struct snapshot *snapshot = bytes->failed ? NULL : malloc(sizeof *snapshot + bytes->size);
    if (snapshot) {
        *snapshot = (struct snapshot){.users = 1, .k = k, .packed_size = bytes->size};
        memcpy(snapshot->prices, bytes->data, bytes->size);
    }
    return snapshot;
}

struct snapshot *snapshot_packed(const struct snapshot *exact) {
    struct bytes bytes = {0};
    snapshot_pack(exact, &bytes);
    struct snapshot *packed = snapshot_of_bytes(exact->k, &bytes);
    bytes_free(&bytes);
    return packed;
}

struct snapshot *snapshot_unpacked(const struct snapshot *packed, const struct problem *problem) {
    struct bytes bytes = {.data = (uint8_t *)packed->prices, .size = packed->packed_size};
    float step_size = float_of((uint32_t)bytes_get(&bytes, LARGEST_FLOAT));
    bool is_refining = bytes_get(&bytes, 1);
    uint32_t least = (uint32_t)bytes_get(&bytes, (LARGEST_FLOAT >> DROPPED_BITS) - TOP_CODE);
    struct bytes codes = bytes_get_block(&bytes);
    if (bytes.failed || codes.size != (size_t)problem->area_count)
        return NULL;
    struct snapshot *snapshot = snapshot_new(packed->k, problem->area_count, problem->line_count);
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
