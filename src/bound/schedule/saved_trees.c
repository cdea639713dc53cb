/* This file writes and reads the checkpoint records of the trees. See saved_trees.h. A subtree is
 * saved as its bounds, the decisions that lead to it and its warm start. Its fixed lines are not
 * saved, since the search finds them again. */
#include "bound/schedule/saved_trees.h"

#include "bound/model/node.h"

#include <stdlib.h>
#include <string.h>

/* The kinds of saved subtree. The order matters, since these numbers are in the file. PRICES_ALONE
 * is no longer written, and is read only to be skipped. */
enum { NEW_ROOT, SUBTREE, PRICES_ALONE };

struct saved_band {
    int k, width;
    struct saved_k {
        int64_t cost, search_work, annealing_work; /* The subtrees hold every plan below `cost`. */
    } of[MAX_BAND];
    struct subtree *subtrees;
};

static void write_subtree(const struct subtree *subtree, struct range part,
                          const struct problem *problem, struct bytes *bytes) {
    bytes_put(bytes, subtree->is_new ? NEW_ROOT : SUBTREE);
    for (int i = part.first; i < part.end; i++)
        bytes_put(bytes, (uint64_t)min64(subtree->band.bound[i], problem->base_cost));
    bytes_put(bytes, (uint64_t)subtree->depth);
    for (int i = 0; i < subtree->depth; i++)
        decision_put(bytes, subtree->path[i], problem);
    warm_start_put(bytes, subtree->start);
}

/* Writes the K of the band whose indices are in `part`, as a band of their own. The same subtrees
 * serve any part of a band, since they hold the plans of each of its K. */
static void write_band(const struct saved_band *band, struct range part,
                       const struct problem *problem, struct bytes *bytes) {
    bytes_put(bytes, (uint64_t)band->k + (uint64_t)part.first);
    bytes_put(bytes, (uint64_t)(part.end - part.first - 1));
    for (int i = part.first; i < part.end; i++) {
        bytes_put(bytes, (uint64_t)band->of[i].cost);
        bytes_put(bytes, (uint64_t)band->of[i].search_work);
        bytes_put(bytes, (uint64_t)band->of[i].annealing_work);
        bytes_put(bytes, 0); /* The format has an unused number here. */
    }
    uint64_t count = 0;
    for (const struct subtree *subtree = band->subtrees; subtree; subtree = subtree->next)
        count++;
    bytes_put(bytes, count);
    for (const struct subtree *subtree = band->subtrees; subtree; subtree = subtree->next)
        write_subtree(subtree, part, problem, bytes);
}

void saved_trees_put(const struct progress *progress, const struct bytes *dormant,
                     struct bytes *bytes) {
    const struct minima *minima = progress->run->minima;
    for (int k = minima->first_k; k <= progress->highest_k; k++) {
        const struct progress_of_k *state = &progress->by_k[k];
        const struct frontier *frontier = &state->frontier;
        if (!frontier->count || (frontier->width == 1 && minima_proved(minima, k)))
            continue;
        struct saved_band band = {k, frontier->width, .subtrees = frontier->first};
        for (int i = 0; i < band.width; i++)
            band.of[i] = (struct saved_k){minima_at(minima, k + i)->cost, state[i].search_work,
                                          state[i].annealing_work};
        write_band(&band, (struct range){0, band.width}, progress->problem, bytes);
    }
    bytes_append(bytes, dormant->data, dormant->size);
    bytes_put(bytes, 0);
}

/* Reads `count` prices in the format of versions 1 to 3, as the subtree's warm start. Returns false
 * if memory runs out. */
static bool read_bare_prices(struct subtree *subtree, int count, struct bytes *bytes) {
    struct iterate iterate = {.price_count = count,
                              .prices = malloc(sizeof(float) * (size_t)count)};
    for (int i = 0; iterate.prices && i < count; i++) {
        uint32_t bits = (uint32_t)bytes_get(bytes, UINT32_MAX);
        memcpy(&iterate.prices[i], &bits, sizeof bits);
    }
    subtree->start = iterate.prices ? warm_start_new(subtree->band.k, &iterate, EXACT) : NULL;
    free(iterate.prices);
    return subtree->start;
}

/* Reads the subtree's decisions and its warm start. Returns false if memory runs out. */
static bool read_path_and_prices(struct subtree *subtree, const struct problem *problem,
                                 int version, struct bytes *bytes) {
    bool has_bare_prices = version < 4 && bytes_get(bytes, 1);
    int constraints = 0;
    for (int i = 0; i < subtree->depth; i++) {
        subtree->path[i] = decision_get(bytes, problem);
        constraints += subtree->path[i].split.kind == SPLIT_WINDOW && !subtree->path[i].side;
    }
    bytes->failed |= constraints > MAX_CONSTRAINTS;
    if (version >= 4)
        return warm_start_get(bytes, subtree->band.k, &subtree->start);
    return !has_bare_prices || read_bare_prices(subtree, problem->area_count + constraints, bytes);
}

/* Reads the rest of a band whose K and width are already set. Returns false if memory runs out. */
static bool read_band(struct saved_band *saved, const struct problem *problem, int version,
                      struct bytes *bytes) {
    for (struct saved_k *of = saved->of; of < saved->of + saved->width; of++) {
        of->cost = (int64_t)bytes_get(bytes, INT64_MAX);
        of->search_work = (int64_t)bytes_get(bytes, MOST_SAVED_WORK);
        of->annealing_work = (int64_t)bytes_get(bytes, MOST_SAVED_WORK);
        bytes_get(bytes, MOST_SAVED_WORK);
    }
    struct band band = {.k = saved->k, .width = saved->width};
    int deepest = problem->area_count + problem->line_count + MAX_CONSTRAINTS + MAX_BAND;
    bool sound = true;
    for (size_t count = bytes_get_count(bytes, SIZE_MAX); count-- && sound && !bytes->failed;) {
        uint64_t kind = bytes_get(bytes, PRICES_ALONE);
        bytes->failed |= kind == NEW_ROOT && band.width > 1;
        for (int i = 0; i < (kind == SUBTREE ? band.width : 1); i++)
            band.bound[i] = (int64_t)bytes_get(bytes, (uint64_t)problem->base_cost);
        int depth = (int)bytes_get_count(bytes, kind == SUBTREE ? (uint64_t)deepest : 0);
        struct subtree *subtree = subtree_new(&band, depth, 0);
        sound = subtree && read_path_and_prices(subtree, problem, version, bytes);
        if (!sound || kind == PRICES_ALONE) {
            subtree_free_list(subtree);
            continue;
        }
        subtree->is_new = kind == NEW_ROOT;
        subtree->next = saved->subtrees;
        saved->subtrees = subtree;
    }
    return sound;
}

/* Restores the work of the K in `part`, and adds copies of the band's subtrees for those K to
 * *subtrees. The saved subtrees lack the plans that could not beat the saved costs. So if the run
 * no longer has a plan that good for one of these K, no subtree is copied, and all these K start
 * again. Returns false if memory runs out. */
static bool resume_part(struct progress *progress, const struct saved_band *saved,
                        struct range part, struct subtree **subtrees) {
    struct band band = {.k = saved->k + part.first, .width = part.end - part.first};
    bool whole = true;
    for (int i = part.first, k = band.k; i < part.end; i++, k++) {
        whole &= frontier_is_still_whole(progress->run->minima, k, saved->of[i].cost);
        progress->by_k[k].search_work = saved->of[i].search_work;
        progress->by_k[k].annealing_work = saved->of[i].annealing_work;
    }
    for (const struct subtree *from = saved->subtrees; from && whole; from = from->next) {
        memcpy(band.bound, from->band.bound + part.first, (size_t)band.width * sizeof *band.bound);
        struct subtree *subtree = subtree_new(&band, from->depth, 0);
        if (!subtree)
            return false;
        memcpy(subtree->path, from->path, (size_t)from->depth * sizeof *from->path);
        subtree->start = warm_start_hold(from->start);
        subtree->is_new = from->is_new;
        subtree->next = *subtrees;
        *subtrees = subtree;
    }
    return true;
}

/* Cuts the band into runs of K that are asked for, which are resumed, and runs that are not, which
 * go to `dormant`. Returns false if memory runs out. */
static bool divide_band(struct progress *progress, const struct saved_band *band,
                        struct bytes *dormant, struct subtree **subtrees) {
    const struct minima *minima = progress->run->minima;
    for (struct range part = {0, 0}; part.end < band->width; part.first = part.end) {
        bool asked = minima_asks(minima, band->k + part.first);
        while (part.end < band->width && minima_asks(minima, band->k + part.end) == asked)
            part.end++;
        if (!asked)
            write_band(band, part, progress->problem, dormant);
        else if (!resume_part(progress, band, part, subtrees))
            return false;
    }
    return true;
}

bool saved_trees_get(struct progress *progress, int version, struct bytes *dormant,
                     struct bytes *bytes, struct subtree **subtrees) {
    int highest_k = progress->run->city->count;
    bool *seen = calloc((size_t)highest_k + 1, sizeof *seen), sound = seen;
    for (int k; sound && (k = (int)bytes_get(bytes, (uint64_t)highest_k));) {
        int most_followers = min_int(MAX_BAND - 1, highest_k - k);
        struct saved_band band = {
            k, .width = 1 + (version > 1 ? (int)bytes_get(bytes, (uint64_t)most_followers) : 0)};
        for (; k < band.k + band.width; k++) {
            bytes->failed |= seen[k] || !progress->problem->area_count;
            seen[k] = true;
        }
        sound = !bytes->failed && read_band(&band, progress->problem, version, bytes) &&
                !bytes->failed && divide_band(progress, &band, dormant, subtrees);
        subtree_free_list(band.subtrees);
    }
    free(seen);
    bytes->failed |= sound && bytes->read != bytes->size;
    return sound && !bytes->failed;
}
