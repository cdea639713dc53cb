/* Each record of evidence goes to the module that has its rule. The bounds that result are then
 * compared with the claims, and the checksum is verified last. */
#include "check/proof.h"

#include "check/boxes.h"
#include "check/curve.h"
#include "check/plans.h"
#include "check/tree.h"

#include <inttypes.h>
#include <string.h>

enum { VERSION = 3 }; /* Each version only adds to the format, so one reader serves all. */

struct replay {
    const struct city *city;
    struct stream proof;
    struct tree tree;
    struct plans plans;
    int64_t *bound, *cost; /* indexed by K; the cost is -1 if that K has no claim */
    int last_claimed;
};

/* Replays the records of evidence, and returns the letter of the first record after them. */
static int replay_evidence(struct replay *r) {
    bool matched = false, grouped = false;
    for (int record, previous = 0;; previous = record) {
        record = read_byte(&r->proof);
        if (record == 'C' || record == 'P' || record == 'Z')
            return record;
        if (record == 'A' && previous == 'L') {
            bound_by_prices(&r->tree.region, r->bound);
        } else if (record == 'W') {
            bound_by_boxes(r->city, &r->proof, r->bound);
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

/* Adds the bounds of the trees, and passes each bound down to every smaller K, since fewer lines
 * never cost less. */
static void gather_bounds(struct replay *r) {
    tree_gather(&r->tree, r->bound);
    r->bound[0] = r->city->base_cost;
    for (int k = r->city->rows; k >= 0; k--)
        r->bound[k] = greatest(r->bound[k], r->bound[k + 1]);
}

struct claim {
    int k;
    int64_t cost, bound;
};

static struct claim read_claim(struct replay *r) {
    struct claim claim = {.k = (int)read_number(&r->proof, r->city->rows)};
    claim.cost = read_number(&r->proof, COST_LIMIT);
    claim.bound = read_number(&r->proof, claim.cost);
    require(claim.k > r->last_claimed, "the plans are out of order");
    r->last_claimed = claim.k;
    return claim;
}

/* Rejects the proof unless the plan has the claimed cost and the evidence reaches the claimed
 * bound. The claim is in the file's units, and the score is in those of the reduced city. */
static void confirm(struct replay *r, struct claim claim, struct score plan) {
    require(plan.lines <= claim.k, "a plan has more lines than its K");
    require(plan.cost * r->city->unit == claim.cost, "a plan does not cost what is claimed");
    require(r->bound[claim.k] <= plan.cost,
            "a bound is above the cost of a plan, so a rule is faulty");
    require(r->bound[claim.k] * r->city->unit >= claim.bound,
            "the evidence falls short of a claimed bound");
    r->cost[claim.k] = plan.cost;
}

/* Checks a `C` record, in which each claim names its plan by a chain and a step. */
static void check_chained_claims(struct replay *r) {
    int count = (int)read_number(&r->proof, r->city->rows + 1), known = 0;
    /* The scores of chain c lie from end_of[c - 1] to before end_of[c] in plans.scores. */
    int64_t *end_of = allocate(NULL, (size_t)count + 1, sizeof *end_of);
    while (count--) {
        struct claim claim = read_claim(r);
        int64_t lines = read_number(&r->proof, r->city->lines),
                number = read_number(&r->proof, known);
        if (!number) {
            read_chain(&r->plans, &r->proof);
            end_of[number = ++known] = r->plans.score_count;
        }
        int64_t first = end_of[number - 1],
                step = read_number(&r->proof, end_of[number] - first - 1);
        struct score plan = r->plans.scores[first + step];
        require(plan.lines == lines, "a plan does not have the lines that are claimed");
        confirm(r, claim, plan);
    }
}

static void check_plans(struct replay *r, int record) {
    for (; record == 'P'; record = read_byte(&r->proof)) {
        struct claim claim = read_claim(r);
        confirm(r, claim, read_plan(&r->plans, &r->proof));
    }
    if (record == 'C') {
        check_chained_claims(r);
        record = read_byte(&r->proof);
    }
    require(record == 'Z' && r->last_claimed >= 0, "the proof does not end with its plans");
}

void check_proof(const struct city *city, FILE *file, FILE *out) {
    size_t rows = (size_t)city->rows;
    struct replay r = {.city = city,
                       .proof = {file, UINT64_C(0xcbf29ce484222325), 0},
                       .bound = allocate(NULL, rows + 2, sizeof(int64_t)),
                       .cost = allocate(NULL, rows + 1, sizeof(int64_t)),
                       .last_claimed = -1};
    memset(r.cost, -1, (rows + 1) * sizeof *r.cost);
    plans_init(&r.plans, city);
    tree_init(&r.tree, city);
    for (const char *magic = "railplan proof\n"; *magic; magic++)
        require(read_byte(&r.proof) == *magic, "this is not a railplan proof");
    int64_t version = read_number(&r.proof, INT64_MAX);
    require(1 <= version && version <= VERSION,
            "the proof is of a version that this checker does not know");
    int record = replay_evidence(&r);
    gather_bounds(&r);
    check_plans(&r, record);
    uint64_t checksum = r.proof.checksum;
    for (int byte = 0; byte < 8; byte++, checksum >>= 8)
        require(read_byte(&r.proof) == (int)(checksum % 256),
                "the proof is damaged: its checksum is wrong");
    require(getc(file) == EOF, "the proof goes on after its end");
    for (int k = 0; k <= city->rows; k++)
        if (r.cost[k] >= 0)
            fprintf(out, "%d %" PRId64 " %" PRId64 "\n", k, r.cost[k] * city->unit,
                    r.bound[k] * city->unit);
}
