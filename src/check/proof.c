#include "check/proof.h"

#include "check/curve.h"
#include "check/tree.h"

#include <inttypes.h>
#include <string.h>

enum { VERSION = 2 }; /* which only adds to version 1 */

struct replay {
    const struct city *city;
    struct stream proof;
    struct tree tree;
    int64_t *bound; /* for each K */
};

/* Returns the record that follows the evidence. */
static int replay_evidence(struct replay *r) {
    bool matched = false, grouped = false;
    for (int record, previous = 0;; previous = record) {
        record = read_byte(&r->proof);
        if (record == 'P' || record == 'Z')
            return record;
        if (record == 'A' && previous == 'L') {
            bound_by_prices(&r->tree.region, r->bound);
        } else if (record == 'M' && !matched) {
            matched = true;
            bound_by_matching(r->city, &r->proof, r->bound);
        } else if (record == 'G' && !grouped) {
            grouped = true;
            bound_by_groups(r->city, &r->proof, r->bound);
        } else {
            tree_replay(&r->tree, record, previous, &r->proof);
        }
    }
}

static void gather_bounds(struct replay *r) {
    tree_gather(&r->tree, r->bound);
    r->bound[0] = r->city->base_cost;
    for (int k = r->city->rows; k >= 0; k--)
        r->bound[k] = greatest(r->bound[k], r->bound[k + 1]);
}

static void check_plans(struct replay *r, int record, int64_t *cost) {
    int count = 0;
    for (int last = -1; record == 'P'; record = read_byte(&r->proof), count++) {
        int k = (int)read_number(&r->proof, r->city->rows);
        int64_t claimed_cost = read_number(&r->proof, COST_LIMIT),
                claimed_bound = read_number(&r->proof, claimed_cost);
        require(k > last, "the plans are out of order");
        cost[last = k] = read_plan(&r->tree.region, &r->proof, k);
        require(cost[k] * r->city->unit == claimed_cost, "a plan does not cost what is claimed");
        require(r->bound[k] <= cost[k], "a bound is above the cost of a plan, so a rule is faulty");
        require(r->bound[k] * r->city->unit >= claimed_bound,
                "the evidence falls short of a claimed bound");
    }
    require(record == 'Z' && count, "the proof does not end with its plans");
}

void check_proof(const struct city *city, FILE *file, FILE *out) {
    size_t rows = (size_t)city->rows;
    struct replay r = {.city = city,
                       .proof = {file, UINT64_C(0xcbf29ce484222325)},
                       .bound = allocate(NULL, rows + 2, sizeof(int64_t))};
    int64_t *cost = memset(allocate(NULL, rows + 1, sizeof *cost), -1, (rows + 1) * sizeof *cost);
    tree_init(&r.tree, city);
    for (const char *magic = "railplan proof\n"; *magic; magic++)
        require(read_byte(&r.proof) == *magic, "this is not a railplan proof");
    int64_t version = read_number(&r.proof, INT64_MAX);
    require(1 <= version && version <= VERSION,
            "the proof is of a version that this checker does not know");
    int record = replay_evidence(&r);
    gather_bounds(&r);
    check_plans(&r, record, cost);
    uint64_t checksum = r.proof.checksum;
    for (int byte = 0; byte < 8; byte++, checksum >>= 8)
        require(read_byte(&r.proof) == (int)(checksum % 256),
                "the proof is damaged: its checksum is wrong");
    require(getc(file) == EOF, "the proof goes on after its end");
    for (int k = 0; k <= city->rows; k++)
        if (cost[k] >= 0)
            fprintf(out, "%d %" PRId64 " %" PRId64 "\n", k, cost[k] * city->unit,
                    r.bound[k] * city->unit);
}
