/* Most records go straight to the stream. Records that are held back have a count of users, and are
 * dropped unwritten once they give no K its best bound. */
#include "store/proof.h"

#include "core/error.h"
#include "store/rows.h"

#include <errno.h>
#include <stdlib.h>

static const char MAGIC[] = "railplan proof\n";
enum { VERSION = 3 };

struct held_evidence {
    int users; /* the K whose best bound it gives, plus 1 while it is being added */
    struct bytes records;
};

static railplan_status describe_failure(const struct proof *proof, railplan_error *error) {
    errno = proof->failure;
    return errno == ENOMEM ? FAIL_NO_MEMORY(error) : error_from_errno(error, "write", "the proof");
}

/* Gives up the proof because of the errno `reason`. */
static void lose(struct proof *proof, int reason) {
    proof->failure = reason ? reason : EIO;
    if (!proof->optional) {
        run_stop(proof->run, RAILPLAN_CANCELLED);
        return;
    }
    railplan_error warning;
    describe_failure(proof, &warning);
    warning.status = RAILPLAN_PROOF_LOST;
    run_warn(proof->run, &warning);
}

void proof_add(struct proof *proof, struct bytes *records) {
    if (!proof->failure) {
        proof->checksum = checksum_add(proof->checksum, records->data, records->size);
        proof->run->proof_bytes += records->size;
        if (records->failed)
            lose(proof, ENOMEM);
        else if (records->size && !fwrite(records->data, records->size, 1, proof->stream))
            lose(proof, errno);
    }
    records->size = 0;
}

/* Drops a user of `held`, which may be NULL. The last user frees the records, and writes them first
 * if they are `needed`. */
static void release(struct proof *proof, struct held_evidence *held, bool needed) {
    if (!held || --held->users)
        return;
    proof->held_bytes -= held->records.size;
    proof->run->proof_bytes -= held->records.size;
    if (needed)
        proof_add(proof, &held->records);
    bytes_free(&held->records);
    free(held);
}

/* Moves the records into new held evidence with one user. Returns NULL, and leaves `records` alone,
 * if there is no room. */
static struct held_evidence *hold(struct proof *proof, struct bytes *records) {
    bool fits = !records->failed && proof->held_bytes + records->size <= PROOF_HELD_BYTES;
    struct held_evidence *held = fits ? malloc(sizeof *held) : NULL;
    if (!held)
        return NULL;
    *held = (struct held_evidence){1, *records};
    proof->held_bytes += records->size;
    proof->run->proof_bytes += records->size;
    *records = (struct bytes){0};
    return held;
}

void proof_add_curve(struct proof *proof, struct bytes *records, const int64_t *curve, int count) {
    const struct minima *minima = proof->run->minima;
    struct held_evidence *held = proof->best ? hold(proof, records) : NULL;
    bool needed = false;
    for (int k = max_int(1, minima->first_k); k <= count && proof->best; k++) {
        struct best_evidence *best = &proof->best[k - minima->first_k];
        if (curve[k - 1] <= best->bound || !minima_at(minima, k)->asked)
            continue;
        release(proof, best->held, false);
        *best = (struct best_evidence){curve[k - 1], held};
        if (held)
            held->users++;
        needed = true;
    }
    if (needed && !held)
        proof_add(proof, records);
    release(proof, held, false);
}

void proof_begin(struct proof *proof, FILE *stream, bool optional, struct run *run) {
    *proof = (struct proof){
        .stream = stream, .run = run, .optional = optional, .checksum = CHECKSUM_START};
    proof->best =
        calloc((size_t)(run->minima->last_k - run->minima->first_k) + 1, sizeof *proof->best);
    struct bytes head = {.failed = !proof->best};
    bytes_append(&head, MAGIC, sizeof MAGIC - 1);
    bytes_put(&head, VERSION);
    proof_add(proof, &head);
    bytes_free(&head);
}

static void add_claims(struct proof *proof) {
    struct minima *minima = proof->run->minima;
    struct bytes records = {0};
    struct rows rows = {0};
    rows_from_minima(&rows, minima, true);
    bytes_put(&records, RECORD_CLAIMS);
    rows_put(&rows, &records);
    rows_free(&rows);
    bytes_put(&records, RECORD_END);
    proof_add(proof, &records);
    uint8_t checksum[CHECKSUM_BYTES];
    checksum_spell(proof->checksum, checksum);
    bytes_append(&records, checksum, sizeof checksum);
    proof_add(proof, &records);
    bytes_free(&records);
}

railplan_status proof_end(struct proof *proof, bool sound, railplan_error *error) {
    proof->optional = false; /* The search is over, so a failure is returned with no warning. */
    const struct minima *minima = proof->run->minima;
    for (int i = 0; proof->best && i <= minima->last_k - minima->first_k; i++)
        release(proof, proof->best[i].held, sound);
    free(proof->best);
    if (sound && !proof->failure)
        add_claims(proof);
    if (!proof->failure && fflush(proof->stream))
        lose(proof, errno);
    return proof->failure ? describe_failure(proof, error) : RAILPLAN_OK;
}
