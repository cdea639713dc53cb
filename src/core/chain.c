/* Encodes and decodes chains. Each link starts with the number 2 * (line - previous line) + flips,
 * where flips is 1 if the line is added or removed at some step. In that case 2 * (step - 1) +
 * opens follows, where opens is 1 if the line is added. */
#include "core/chain.h"

#include <stdlib.h>
#include <string.h>

struct chain *chain_of_bytes(const uint8_t *data, size_t size) {
    struct chain *chain = malloc(sizeof *chain + size);
    if (!chain)
        return NULL;
    atomic_init(&chain->users, 1);
    chain->size = size;
    if (size)
        memcpy(chain->data, data, size);
    return chain;
}

/* Turns the buffer into a chain, and frees the buffer. */
static struct chain *finish(struct bytes *bytes) {
    struct chain *chain = bytes->failed ? NULL : chain_of_bytes(bytes->data, bytes->size);
    bytes_free(bytes);
    return chain;
}

struct chain *chain_of_links(const struct link *links, int count, int first, int last) {
    struct bytes bytes = {0};
    line_key previous = 0;
    for (const struct link *link = links; link < links + count; link++) {
        int step = abs(link->flip);
        bool opens = link->flip >= 0, flips = first < step && step <= last;
        /* A line that is absent from every kept step is left out. */
        if (!flips && opens != (step <= first))
            continue;
        bytes_put(&bytes, 2 * (uint64_t)(link->line - previous) + flips);
        if (flips)
            bytes_put(&bytes, 2 * (uint64_t)(step - first - 1) + opens);
        previous = link->line;
    }
    return finish(&bytes);
}

struct chain *chain_of_plan(const struct plan *plan) {
    struct bytes bytes = {0};
    for (int i = 0; i < plan->count; i++)
        bytes_put(&bytes, 2 * (uint64_t)(plan->lines[i] - (i ? plan->lines[i - 1] : 0)));
    return finish(&bytes);
}

void chain_change_users(struct chain *chain, int change) {
    if (chain && atomic_fetch_add(&chain->users, change) == -change)
        free(chain);
}

struct chain *chain_hold(struct chain *chain) {
    if (chain)
        chain->users++;
    return chain;
}

void chain_release(struct chain *chain) {
    chain_change_users(chain, -1);
}

struct bytes chain_bytes(const struct chain *chain) {
    return chain ? (struct bytes){.data = (uint8_t *)chain->data, .size = chain->size}
                 : (struct bytes){0};
}

bool chain_next_link(struct bytes *bytes, struct link *link) {
    uint64_t rise = bytes_get(bytes, UINT64_MAX);
    uint64_t flip = rise % 2 ? bytes_get(bytes, INT32_MAX) : 0;
    link->line += (line_key)(rise / 2);
    link->flip = rise % 2 ? (flip % 2 ? 1 : -1) * (int)(flip / 2 + 1) : 0;
    return !bytes->failed;
}

struct plan_reader plan_reader_of(const struct chained_plan *plan) {
    return (struct plan_reader){chain_bytes(plan->chain), plan->step, plan->count, 0};
}

bool plan_reader_next(struct plan_reader *reader) {
    for (struct link link = {reader->line, 0};
         reader->left && chain_next_link(&reader->bytes, &link);)
        if ((link.flip >= 0) == (abs(link.flip) <= reader->step)) {
            reader->line = link.line;
            reader->left--;
            return true;
        }
    return false;
}
