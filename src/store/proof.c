#include "store/proof.h"

#include "core/error.h"

#include <errno.h>

static const char MAGIC[] = "railplan proof\n";
enum { VERSION = 2 };

static railplan_status describe_failure(const struct proof *proof, railplan_error *error) {
    errno = proof->failure;
    return errno == ENOMEM ? FAIL_NO_MEMORY(error) : error_from_errno(error, "write", "the proof");
}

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
    pthread_mutex_lock(&proof->lock);
    if (!proof->failure) {
        proof->checksum = checksum_add(proof->checksum, records->data, records->size);
        if (records->failed)
            lose(proof, ENOMEM);
        else if (records->size && !fwrite(records->data, records->size, 1, proof->stream))
            lose(proof, errno);
    }
    pthread_mutex_unlock(&proof->lock);
    records->size = 0;
}

void proof_begin(struct proof *proof, FILE *stream, bool optional, struct run *run) {
    *proof = (struct proof){
        .stream = stream, .run = run, .optional = optional, .checksum = CHECKSUM_START};
    pthread_mutex_init(&proof->lock, NULL);
    struct bytes head = {0};
    bytes_append(&head, MAGIC, sizeof MAGIC - 1);
    bytes_put(&head, VERSION);
    proof_add(proof, &head);
    bytes_free(&head);
}

void proof_add_list(struct proof *proof, enum record record, const int *numbers, int count) {
    if (!proof)
        return;
    struct bytes list = {0};
    bytes_put(&list, record);
    bytes_put(&list, (uint64_t)count);
    for (int i = 0; i < count; i++)
        bytes_put(&list, (uint64_t)numbers[i]);
    proof_add(proof, &list);
    bytes_free(&list);
}

static void add_plans(struct proof *proof) {
    const struct minima *minima = proof->run->minima;
    struct bytes records = {0};
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        const struct minimum *entry = minima_at(minima, k);
        if (!entry->asked)
            continue;
        bytes_put(&records, RECORD_PLAN);
        bytes_put(&records, (uint64_t)k);
        bytes_put(&records, (uint64_t)entry->cost);
        bytes_put(&records, (uint64_t)entry->lower_bound);
        bytes_put_plan(&records, &(struct plan){0, entry->line_count, entry->lines});
        proof_add(proof, &records);
    }
    bytes_put(&records, RECORD_END);
    proof_add(proof, &records);
    uint8_t checksum[CHECKSUM_BYTES];
    checksum_spell(proof->checksum, checksum);
    bytes_append(&records, checksum, sizeof checksum);
    proof_add(proof, &records);
    bytes_free(&records);
}

railplan_status proof_end(struct proof *proof, bool sound, railplan_error *error) {
    proof->optional = false; /* there is no search left to go on with */
    if (sound && !proof->failure)
        add_plans(proof);
    if (!proof->failure && fflush(proof->stream))
        lose(proof, errno);
    pthread_mutex_destroy(&proof->lock);
    return proof->failure ? describe_failure(proof, error) : RAILPLAN_OK;
}
