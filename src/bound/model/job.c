#include "bound/model/job.h"

#include <stdlib.h>

struct job *job_new(enum job_kind kind, int k, int depth, int price_count) {
    struct job head = {.kind = kind, .k = k, .depth = depth, .price_count = price_count};
    struct job *job = calloc(1, job_size(&head));
    if (job)
        *job = head;
    return job;
}

void job_free_list(struct job *first) {
    while (first) {
        struct job *next = first->next;
        free(first);
        first = next;
    }
}
