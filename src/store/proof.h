/* This module writes the proof that railplan-check reads. The search hands it finished records of
 * evidence, and it adds the header, the final claims and the checksum. docs/proofs.md gives the
 * format. Only one thread at a time may use a proof. */
#ifndef RAILPLAN_STORE_PROOF_H
#define RAILPLAN_STORE_PROOF_H

#include "core/bytes.h"
#include "core/run.h"

/* Each record starts with one of these letters. They are part of the stored format. */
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

/* Appends a record to `records`: its letter, then `count`, then that many numbers. */
static inline void record_put_list(struct bytes *records, enum record record, const int *numbers,
                                   int count) {
    bytes_put(records, record);
    bytes_put(records, (uint64_t)count);
    for (int i = 0; i < count; i++)
        bytes_put(records, (uint64_t)numbers[i]);
}

enum { PROOF_HELD_BYTES = 64 << 20 }; /* the most evidence that is held back in memory */

struct proof {
    FILE *stream;
    struct run *run;
    uint64_t checksum; /* the checksum of the bytes written so far */
    int failure;       /* the errno of a failure, or 0; nothing is written after a failure */
    bool optional;     /* A failure gives a warning, and does not stop the run. */

    /* Evidence that bounds every K is held back, because later evidence replaces most of it. */
    struct best_evidence {
        int64_t bound;
        struct held_evidence *held; /* the records for that bound, or NULL if already written */
    } * best;                       /* indexed by K less the run's first K */
    size_t held_bytes;
};

/* Initialises `proof` and writes the header to `stream`. A failure here or later stops the run, or
 * only warns if the proof is `optional`. In both cases proof_end returns the failure. */
void proof_begin(struct proof *proof, FILE *stream, bool optional, struct run *run);

/* Writes `records`, which must be whole records, and empties the buffer for reuse. */
void proof_add(struct proof *proof, struct bytes *records);

/* Takes records that depend on no others, and whose only use is to give each K from 1 to `count`
 * the bound curve[K - 1]. They are held back if there is room, and are never written if other such
 * records bound every asked K as well. The caller still frees `records`, which may be left
 * empty. */
void proof_add_curve(struct proof *proof, struct bytes *records, const int64_t *curve, int count);

/* Finishes the proof, flushes the stream and frees the proof's memory. The evidence that was held
 * back, the claims and the checksum are written only if the run was `sound`, which means that it
 * ended without a failure. Returns the failure that lost the proof, if any. */
railplan_status proof_end(struct proof *proof, bool sound, railplan_error *error);

#endif
