/* Implements the byte buffer, which about doubles its room whenever it is full, and the
 * checksum. */
#include "core/bytes.h"

#include <stdlib.h>
#include <string.h>

/* A 64-bit number takes at most ten bytes. The bit MORE says that another byte follows. */
enum { LONGEST_NUMBER = 10, MORE = 0x80 };

void bytes_free(struct bytes *bytes) {
    free(bytes->data);
    *bytes = (struct bytes){0};
}

static bool make_room(struct bytes *bytes, size_t size) {
    if (!bytes->failed && bytes->size + size > bytes->room) {
        uint8_t *grown = realloc(bytes->data, 2 * bytes->size + size);
        bytes->failed = !grown;
        if (grown) {
            bytes->data = grown;
            bytes->room = 2 * bytes->size + size;
        }
    }
    return !bytes->failed;
}

void bytes_append(struct bytes *bytes, const void *data, size_t size) {
    if (size && make_room(bytes, size)) {
        memcpy(bytes->data + bytes->size, data, size);
        bytes->size += size;
    }
}

void bytes_put(struct bytes *bytes, uint64_t value) {
    if (!make_room(bytes, LONGEST_NUMBER))
        return;
    uint8_t *out = bytes->data + bytes->size;
    for (; value >= MORE; value >>= 7)
        *out++ = (uint8_t)(value | MORE);
    *out++ = (uint8_t)value;
    bytes->size = (size_t)(out - bytes->data);
}

void bytes_put_block(struct bytes *bytes, const void *data, size_t size) {
    bytes_put(bytes, size);
    bytes_append(bytes, data, size);
}

uint8_t *bytes_put_room(struct bytes *bytes, size_t size) {
    bytes_put(bytes, size);
    return make_room(bytes, size) ? bytes->data + (bytes->size += size) - size : NULL;
}

uint64_t bytes_get(struct bytes *bytes, uint64_t most) {
    uint64_t value = 0;
    for (int shift = 0; !bytes->failed && shift < 64 && bytes->read < bytes->size; shift += 7) {
        uint64_t byte = bytes->data[bytes->read++], digits = byte % MORE;
        value |= digits << shift;
        /* The second test catches bits that do not fit in 64. */
        if (value > most || digits << shift >> shift != digits)
            break;
        if (byte < MORE)
            return value;
    }
    bytes->failed = true;
    return 0;
}

size_t bytes_get_count(struct bytes *bytes, uint64_t most) {
    size_t left = bytes->size - bytes->read;
    return (size_t)bytes_get(bytes, most < left ? most : left);
}

struct bytes bytes_get_block(struct bytes *bytes) {
    size_t size = bytes_get_count(bytes, SIZE_MAX);
    bytes->failed |= size > bytes->size - bytes->read;
    if (bytes->failed)
        return (struct bytes){.failed = true};
    bytes->read += size;
    return (struct bytes){.data = bytes->data + bytes->read - size, .size = size};
}

uint64_t checksum_add(uint64_t checksum, const uint8_t *data, size_t size) {
    for (size_t i = 0; i < size; i++)
        checksum = (checksum ^ data[i]) * UINT64_C(0x100000001b3);
    return checksum;
}

void checksum_spell(uint64_t checksum, uint8_t out[CHECKSUM_BYTES]) {
    for (int i = 0; i < CHECKSUM_BYTES; i++)
        out[i] = (uint8_t)(checksum >> 8 * i);
}
