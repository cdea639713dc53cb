/* The stream of evidence that railplan-check reads. docs/proofs.md gives the format. */
#ifndef RAILPLAN_STORE_PROOF_H
#define RAILPLAN_STORE_PROOF_H

#include "core/bytes.h"
#include "core/run.h"

enum record {
    RECORD_ROOT = 'R',
    RECORD_BAND = 'B',
    RECORD_DOWN = 'D',
    RECORD_UP = 'U',
    RECORD_EMPTY = 'E',
    RECORD_PRICES = 'L',
    RECORD_FIX = 'F',
    RECORD_EVERY_K = 'A',
    RECORD_MATCHING = 'M',
    RECORD_GROUPS = 'G',
    RECORD_BOXES = 'W',
    RECORD_CLAIMS = 'C',
    RECORD_END = 'Z',
};

/* A record that is a list of numbers. */
static inline void record_put_list(struct bytes *records, enum record record, const int *numbers,
                                   int count) {
    bytes_put(records, record);
    bytes_put(records, (uint64_t)count);
    for (int i = 0; i < count; i++)
        bytes_put(records, (uint64_t)numbers[i]);
}

enum { PROOF_HELD_BYTES = 64 << 20 }; /* the most that is held back */

struct proof {
    FILE *stream;
    struct run *run;
    uint64_t checksum;
    int failure;   /* an errno */
    bool optional; /* a failure draws a warning, and does not stop the run */

    /* Evidence that bounds every K is held back, since later evidence mostly replaces it. */
    struct best_evidence {
        int64_t bound;
        struct held_evidence *held; /* NULL if it is written */
    } * best;                       /* for each K */
    size_t held_bytes;
};

void proof_begin(struct proof *proof, FILE *stream, bool optional, struct run *run);

/* Writes whole records and empties `records`. */
void proof_add(struct proof *proof, struct bytes *records);

/* As proof_add, for records that need no others, and serve only to give each K from 1 to `count`
 * the bound curve[K - 1]. They are left out if later ones are as good for every K. */
void proof_add_curve(struct proof *proof, struct bytes *records, const int64_t *curve, int count);

/* Writes the plans, with what is claimed of them, if the run was `sound`. */
railplan_status proof_end(struct proof *proof, bool sound, railplan_error *error);

#endif
