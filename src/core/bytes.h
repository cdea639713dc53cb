/* What the stored formats are made of: whole numbers in LEB128, seven bits to a byte with the
 * lowest first, and at the end a checksum. Nothing depends on this machine's byte order. */
#ifndef RAILPLAN_CORE_BYTES_H
#define RAILPLAN_CORE_BYTES_H

#include "core/plan.h"

enum { CHECKSUM_BYTES = 8 };
#define CHECKSUM_START UINT64_C(0xcbf29ce484222325)

/* After a failure to grow or to read, all calls do nothing, so the caller checks once. */
struct bytes {
    uint8_t *data;
    size_t size, room, read;
    bool failed;
};

void bytes_free(struct bytes *bytes);
void bytes_append(struct bytes *bytes, const void *data, size_t size);
void bytes_put(struct bytes *bytes, uint64_t value);

/* The size, and then the bytes. */
void bytes_put_block(struct bytes *bytes, const void *data, size_t size);

/* The same, but the caller fills in the bytes at once. NULL after a failure. */
uint8_t *bytes_put_room(struct bytes *bytes, size_t size);

/* Fails, and gives 0, if the number is cut short or above `most`. */
uint64_t bytes_get(struct bytes *bytes, uint64_t most);

/* As bytes_get, for a count of things that each take a byte or more. */
size_t bytes_get_count(struct bytes *bytes, uint64_t most);

/* A view of the block, to read from while the whole lasts. */
struct bytes bytes_get_block(struct bytes *bytes);

/* As versions 1 and 2 spell it. Of at most `most` lines, for which the plan has room. */
void bytes_get_plan(struct bytes *bytes, struct plan *plan, int most);

/* 64-bit FNV-1a, which any change of one byte alters. */
uint64_t checksum_add(uint64_t checksum, const uint8_t *data, size_t size);
void checksum_spell(uint64_t checksum, uint8_t out[CHECKSUM_BYTES]);

#endif
