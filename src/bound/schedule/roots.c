/* A started K gives plans and bounds to those near it, so roots go from coarse to fine. */
#include "bound/schedule/roots.h"

#include <stdlib.h>

enum { ROOT_MEMORY = 16 << 20 }; /* past this, roots are not kept */

/* On a logarithmic scale, because costs fall about as 1 / K. */
static void order_coarse_to_fine(struct roots *roots, bool *listed) {
    int first = max_int(1, roots->minima->first_k), last = roots->minima->last_k;
    for (int pass = 0; roots->count <= last - first; pass++)
        for (int k = first; k <= last; k += max_int(1, k >> pass))
            if (!listed[k]) {
                listed[k] = true;
                roots->order[roots->count++] = k;
            }
}

void roots_init(struct roots *roots, const struct minima *minima, struct arena *arena) {
    size_t size = (size_t)minima->last_k + 1;
    *roots = (struct roots){.minima = minima};
    ARENA_NEW(arena, roots->order, size);
    bool *listed;
    ARENA_NEW(arena, listed, size);
    roots->root = arena_array(arena, size, sizeof(struct job *));
    if (!arena->failed)
        order_coarse_to_fine(roots, listed);
}

void roots_destroy(struct roots *roots) {
    for (int k = 0; k <= roots->minima->last_k; k++)
        free(roots->root[k]);
}

int roots_next(struct roots *roots) {
    while (!roots_done(roots)) {
        int k = roots->order[roots->next++];
        if (!minima_finished(roots->minima, k))
            return k;
    }
    return 0;
}

/* Prices mislead where the costs differ much. */
static bool can_lend_prices(const struct roots *roots, int from, int to) {
    if (from < 1 || from > roots->minima->last_k || !roots->root[from])
        return false;
    int64_t theirs = minima_at(roots->minima, from)->cost,
            ours = minima_at(roots->minima, to)->cost;
    return theirs / 2 <= ours && ours / 2 <= theirs;
}

static const struct job *nearest_root(const struct roots *roots, int k) {
    for (int step = 0; step <= 1 + k / 4; step++)
        for (int near = k - step; near <= k + step; near += max_int(1, 2 * step))
            if (can_lend_prices(roots, near, k))
                return roots->root[near];
    return NULL;
}

struct job *roots_job(const struct roots *roots, enum job_kind kind, int k,
                      const struct job *fallback) {
    const struct job *root = nearest_root(roots, k);
    if (!root || (fallback && abs(fallback->band.k - k) < abs(root->band.k - k)))
        root = fallback;
    struct job *job = job_new(kind, k, 0, root ? root->price_count : 0, 0);
    for (int i = 0; job && root && i < root->price_count; i++)
        job_prices(job)[i] = job_prices(root)[i] * (float)root->band.k / (float)k;
    return job;
}

void roots_keep_root(struct roots *roots, struct job *root) {
    struct job **kept = &roots->root[root->band.k];
    if (!*kept && roots->root_memory >= ROOT_MEMORY) {
        free(root);
        return;
    }
    roots->root_memory += *kept ? 0 : job_size(root);
    free(*kept);
    *kept = root;
}
