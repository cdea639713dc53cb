/* This file allocates, shrinks and frees the subtrees that subtree.h describes. */
#include "bound/model/subtree.h"

#include <stdlib.h>

struct subtree *subtree_new(const struct band *band, int depth, int state_count) {
    struct subtree head = {.band = *band, .depth = depth, .state_count = state_count};
    struct subtree *subtree = calloc(1, subtree_size(&head));
    if (subtree)
        *subtree = head;
    return subtree;
}

struct subtree *subtree_strip(struct subtree *subtree) {
    warm_start_release(subtree->start);
    subtree->start = NULL;
    subtree->state_count = 0;
    struct subtree *smaller = realloc(subtree, subtree_size(subtree));
    return smaller ? smaller : subtree;
}

void subtree_free_list(struct subtree *first) {
    for (struct subtree *next; first; first = next) {
        next = first->next;
        warm_start_release(first->start);
        free(first);
    }
}
