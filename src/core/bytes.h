/* This growing byte buffer encodes and decodes checkpoints, proofs and MPI messages. Numbers are
 * unsigned LEB128: seven bits to a byte, lowest first, with the top bit set on all but the last
 * byte. The encoding does not depend on the machine's byte order. docs/formats.md gives the formats
 * that are built on it. */
#ifndef RAILPLAN_CORE_BYTES_H
#define RAILPLAN_CORE_BYTES_H

#include "core/plan.h"

enum { CHECKSUM_BYTES = 8 };
#define CHECKSUM_START UINT64_C(0xcbf29ce484222325)

/* A zeroed struct is an empty buffer. Once a write runs out of memory or a read finds bad data,
 * `failed` is set, later writes do nothing and later reads give 0. The caller therefore checks
 * `failed` once, at the end. */
struct bytes {
    uint8_t *data;
    size_t size, room, read; /* bytes held, bytes allocated, and the offset of the next read */
    bool failed;
};

/* Frees the data and leaves an empty buffer. */
void bytes_free(struct bytes *bytes);

/* Appends `size` bytes unchanged. */
void bytes_append(struct bytes *bytes, const void *data, size_t size);

/* Appends a number. */
void bytes_put(struct bytes *bytes, uint64_t value);

/* Appends a block, which is the number `size` followed by that many bytes. */
void bytes_put_block(struct bytes *bytes, const void *data, size_t size);

/* Appends a block of `size` bytes for the caller to fill, and returns its address, or NULL after a
 * failure. The next write may move the block. */
uint8_t *bytes_put_room(struct bytes *bytes, size_t size);

/* Reads a number. Sets `failed` and returns 0 if the number is cut short or is above `most`. */
uint64_t bytes_get(struct bytes *bytes, uint64_t most);

/* Reads a count of items that each take at least a byte. It is like bytes_get, but also fails if
 * the count exceeds the bytes left, so that a damaged file cannot ask for a huge allocation. */
size_t bytes_get_count(struct bytes *bytes, uint64_t most);

/* Reads a block and returns a buffer for reading its contents. That buffer points into `bytes`, and
 * must not be written or freed. If the block is cut short, both buffers have `failed` set. */
struct bytes bytes_get_block(struct bytes *bytes);

/* Returns `checksum` extended by `size` more bytes. Begin with CHECKSUM_START. The hash is 64-bit
 * FNV-1a, which detects every change of a single byte. */
uint64_t checksum_add(uint64_t checksum, const uint8_t *data, size_t size);

/* Stores the checksum in `out`, lowest byte first. */
void checksum_spell(uint64_t checksum, uint8_t out[CHECKSUM_BYTES]);

#endif
