/* A chain is a row of plans, numbered by step, each a line more or less than the last. It lists
 * every line once, so it takes little more room than its largest plan. docs/formats.md gives
 * the bytes. It never changes, so threads share it. */
#ifndef CORE_CHAIN_H
#define CORE_CHAIN_H

#include "core/bytes.h"

#include <stdatomic.h>

struct chain {
    atomic_int users;
    size_t size;
    uint8_t data[];
};

struct link {
    line_key line;
    int flip; /* built from step `flip` on; or if negative, before step -flip; or if 0, always */
};

/* Both give a chain with one user, or NULL when memory runs out. The second takes rising links, and
 * keeps the steps from `first` to `last`, which it numbers from 0. */
struct chain *chain_of_bytes(const uint8_t *data, size_t size);
struct chain *chain_of_links(const struct link *links, int count, int first, int last);
struct chain *chain_of_plan(const struct plan *plan);

/* All three accept NULL. The last user frees it. */
void chain_change_users(struct chain *chain, int change);
struct chain *chain_hold(struct chain *chain);
void chain_release(struct chain *chain);

/* To read the links, rising, start with the chain's bytes and a link of zeros. Accepts NULL. */
struct bytes chain_bytes(const struct chain *chain);
bool chain_next_link(struct bytes *bytes, struct link *link);

struct chained_plan {
    int64_t cost;
    int count, step;
    struct chain *chain; /* may be NULL for no lines */
};

/* Lists a plan's lines, rising. Whatever its bytes, they are no more than its count. */
struct plan_reader {
    struct bytes bytes;
    int step, left;
    line_key line;
};

struct plan_reader plan_reader_of(const struct chained_plan *plan);
bool plan_reader_next(struct plan_reader *reader);

#endif
