#include "check/proof.h"

#include "check/curve.h"

#include <inttypes.h>
#include <string.h>

enum { VERSION = 1, UNSPLIT = -1 };

/* Nodes 0 to the city's rows are the roots of each K. Children come after their parent. */
struct node {
    int64_t bound;
    int subject; /* that it is split on, or UNSPLIT */
    size_t children;
};

/* A node on the way from a root to the one in hand. */
struct level {
    size_t node, changes;
    int64_t cap; /* lines were fixed above by leaving out the plans that cost this much or more */
};

struct replay {
    const struct city *city;
    struct stream proof;
    struct region region;
    struct node *nodes;
    size_t node_count, node_room;
    struct level *levels, *level; /* NULL before the first root */
    int64_t *bound;               /* for each K */
};

static size_t add_nodes(struct replay *r, size_t count) {
    if (r->node_count + count > r->node_room)
        r->nodes = allocate(r->nodes, r->node_room = 2 * r->node_count + count, sizeof *r->nodes);
    for (size_t i = 0; i < count; i++)
        r->nodes[r->node_count++] = (struct node){0, UNSPLIT, 0};
    return r->node_count - count;
}

static void go_down(struct replay *r) {
    int64_t subjects = r->city->areas + r->city->lines,
            choice = read_number(&r->proof, 2 * subjects - 1);
    int subject = (int)(choice / 2), side = (int)(choice % 2);
    size_t node = r->level->node;
    require(r->level - r->levels < subjects, "the tree is deeper than there are things to decide");
    if (r->nodes[node].subject == UNSPLIT) {
        size_t children = add_nodes(r, 2);
        r->nodes[node] = (struct node){r->nodes[node].bound, subject, children};
    }
    require(r->nodes[node].subject == subject, "a node is split in two ways");
    r->level[1] =
        (struct level){r->nodes[node].children + (size_t)side, r->region.changes, r->level->cap};
    r->level++;
    region_decide(&r->region, subject, side);
}

static void raise_node(struct replay *r, int64_t bound) {
    struct node *node = &r->nodes[r->level->node];
    node->bound = greatest(node->bound, least(bound, r->level->cap));
}

static void fix_lines(struct replay *r) {
    int64_t cutoff = read_number(&r->proof, COST_LIMIT);
    size_t before = r->region.changes;
    region_fix(&r->region, cutoff);
    if (r->region.changes > before)
        r->level->cap = least(r->level->cap, cutoff);
}

static void replay_in_tree(struct replay *r, int record, int previous) {
    require(r->level, "a record comes before any root");
    if (record == 'D') {
        go_down(r);
    } else if (record == 'U') {
        require(r->level > r->levels, "the proof goes up from a root");
        region_undo(&r->region, r->level--->changes);
    } else if (record == 'E') {
        require(previous != 'E' && !region_propagate(&r->region),
                "a node that is called empty has plans");
        raise_node(r, COST_LIMIT);
    } else if (record == 'L') {
        require(region_propagate(&r->region), "a node with no plans has prices");
        raise_node(r, region_bound(&r->region, &r->proof));
    } else if (record == 'A' && previous == 'L') {
        bound_by_prices(&r->region, r->bound);
    } else {
        require(record == 'F' && (previous == 'L' || previous == 'A'),
                "a record is unknown or out of place");
        fix_lines(r);
    }
}

/* Returns the record that follows the evidence. */
static int replay_evidence(struct replay *r) {
    bool matched = false, grouped = false;
    for (int record, previous = 0;; previous = record) {
        record = read_byte(&r->proof);
        if (record == 'P' || record == 'Z')
            return record;
        if (record == 'R') {
            r->region.k = (int)read_number(&r->proof, r->city->rows);
            region_undo(&r->region, 0);
            *(r->level = r->levels) = (struct level){(size_t)r->region.k, 0, COST_LIMIT};
        } else if (record == 'M' && !matched) {
            matched = true;
            bound_by_matching(r->city, &r->proof, r->bound);
        } else if (record == 'G' && !grouped) {
            grouped = true;
            bound_by_groups(r->city, &r->proof, r->bound);
        } else {
            replay_in_tree(r, record, previous);
        }
    }
}

/* A side that the proof never visits keeps the bound 0, so the splits cover every plan. */
static void gather_bounds(struct replay *r) {
    for (size_t i = r->node_count; i--;) {
        struct node *node = &r->nodes[i];
        if (node->subject != UNSPLIT)
            node->bound = greatest(node->bound, least(r->nodes[node->children].bound,
                                                      r->nodes[node->children + 1].bound));
    }
    r->bound[0] = r->city->base_cost;
    for (int k = r->city->rows; k >= 0; k--)
        r->bound[k] = greatest(greatest(r->bound[k], r->nodes[k].bound), r->bound[k + 1]);
}

static void check_plans(struct replay *r, int record, int64_t *cost) {
    int count = 0;
    for (int last = -1; record == 'P'; record = read_byte(&r->proof), count++) {
        int k = (int)read_number(&r->proof, r->city->rows);
        int64_t claimed_cost = read_number(&r->proof, COST_LIMIT),
                claimed_bound = read_number(&r->proof, claimed_cost);
        require(k > last, "the plans are out of order");
        cost[last = k] = read_plan(&r->region, &r->proof, k);
        require(cost[k] * r->city->unit == claimed_cost, "a plan does not cost what is claimed");
        r->bound[k] = least(r->bound[k], cost[k]);
        require(r->bound[k] * r->city->unit >= claimed_bound,
                "the evidence falls short of a claimed bound");
    }
    require(record == 'Z' && count, "the proof does not end with its plans");
}

void check_proof(const struct city *city, FILE *file, FILE *out) {
    size_t rows = (size_t)city->rows;
    struct replay r = {.city = city,
                       .proof = {file, UINT64_C(0xcbf29ce484222325)},
                       .levels = allocate(NULL, (size_t)city->areas + (size_t)city->lines + 1,
                                          sizeof(struct level)),
                       .bound = allocate(NULL, rows + 2, sizeof(int64_t))};
    int64_t *cost = memset(allocate(NULL, rows + 1, sizeof *cost), -1, (rows + 1) * sizeof *cost);
    region_init(&r.region, city);
    add_nodes(&r, rows + 1);
    for (const char *magic = "railplan proof\n"; *magic; magic++)
        require(read_byte(&r.proof) == *magic, "this is not a railplan proof");
    require(read_number(&r.proof, INT64_MAX) == VERSION,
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
