/* A node is created when the proof first goes down from its parent. Only the current node has a
 * region, which is changed on the way down and restored on the way up. */
#include "check/tree.h"

#include <string.h>

void tree_init(struct tree *tree, const struct city *city) {
    *tree = (struct tree){.node_count = 1, .depth = -1, .deepest = -1};
    tree->roots = allocate(NULL, (size_t)city->rows + 1, sizeof *tree->roots);
    region_init(&tree->region, city);
}

static size_t add_node(struct tree *tree) {
    size_t width = (size_t)tree->region.width;
    if (tree->bound_count + width >= tree->room) {
        tree->room = 2 * (tree->bound_count + width);
        tree->nodes = allocate(tree->nodes, tree->room, sizeof *tree->nodes);
        tree->bounds = allocate(tree->bounds, tree->room, sizeof *tree->bounds);
    }
    tree->nodes[tree->node_count] =
        (struct tree_node){.width = (int)width, .bounds = tree->bound_count};
    memset(tree->bounds + tree->bound_count, 0, width * sizeof *tree->bounds);
    tree->bound_count += width;
    return tree->node_count++;
}

static int64_t *bounds_of(const struct tree *tree, size_t node) {
    return tree->bounds + tree->nodes[node].bounds;
}

static void enter(struct tree *tree, size_t node) {
    if (++tree->depth > tree->deepest)
        tree->levels = allocate(tree->levels, (size_t)(tree->deepest = 2 * tree->depth) + 1,
                                sizeof *tree->levels);
    struct level *level = &tree->levels[tree->depth];
    *level = (struct level){node, tree->region.changes, tree->region.constraint_count, {0}};
    for (int i = 0; i < tree->region.width; i++)
        level->cap[i] = tree->depth ? level[-1].cap[i] : COST_LIMIT;
}

static void leave(struct tree *tree) {
    const struct level *level = &tree->levels[tree->depth--];
    region_undo(&tree->region, level->changes);
    tree->region.constraint_count = level->constraint_count;
}

static void go_to_root(struct tree *tree, bool band, struct stream *proof) {
    struct region *region = &tree->region;
    int rows = region->city->rows;
    while (tree->depth >= 0)
        leave(tree);
    region->k = (int)read_number(proof, rows);
    region->width = band ? (int)read_number(proof, least(MAX_BAND, rows + 1 - region->k)) : 1;
    require(region->width, "a band has no K");
    size_t *root = &tree->roots[region->k][band];
    *root = *root ? *root : add_node(tree);
    require(tree->nodes[*root].width == region->width, "two bands start at one K");
    enter(tree, *root);
}

static struct constraint read_window(const struct city *city, struct stream *proof) {
    struct constraint window;
    for (int axis = 0; axis < 2; axis++) {
        int first = city->first_line[axis], end = city->first_line[axis + 1];
        window.first[axis] = first += (int)read_number(proof, end - first);
        window.end[axis] = first + (int)read_number(proof, end - first);
    }
    return window;
}

/* Reads a decision and enters that child. The subjects are the areas, then the lines, then one
 * number for a split on a window and one for a split of the band. */
static void go_down(struct tree *tree, struct stream *proof) {
    struct region *region = &tree->region;
    const int window = region->city->areas + region->city->lines, band = window + 1;
    int choice = (int)read_number(proof, 2 * band + 1), side = choice % 2;
    struct question split = {.subject = choice / 2};
    if (split.subject == window)
        split.window = read_window(region->city, proof);
    if (split.subject == band)
        split.k = (int)read_number(proof, region->city->rows);
    require(tree->depth < window + MAX_CONSTRAINTS + MAX_BAND,
            "the tree is deeper than there are things to decide");

    size_t node = tree->levels[tree->depth].node;
    if (!tree->nodes[node].children) {
        size_t children = add_node(tree);
        add_node(tree);
        tree->nodes[node].children = children;
        tree->nodes[node].split = split;
    }
    require(!memcmp(&tree->nodes[node].split, &split, sizeof split), "a node is split in two ways");
    enter(tree, node = tree->nodes[node].children + (size_t)side);
    if (split.subject < window)
        region_decide(region, split.subject, side);
    else if (split.subject == window)
        region_decide_window(region, split.window, side);
    for (int i = 0; i < region->width && split.subject == band; i++)
        if ((region->k + i > split.k) == side)
            bounds_of(tree, node)[i] = COST_LIMIT;
}

static void raise_node(struct tree *tree, int i, int64_t bound) {
    const struct level *level = &tree->levels[tree->depth];
    int64_t *own = &bounds_of(tree, level->node)[i];
    *own = greatest(*own, least(bound, level->cap[i]));
}

/* Replays an `L` record if `priced`, and otherwise an `E` record. A K below the number of open
 * lines has no plan, so its bound is COST_LIMIT. */
static void replay_bound(struct tree *tree, bool priced, struct stream *proof) {
    struct region *region = &tree->region;
    bool possible = region_propagate(region);
    require(!priced || possible, "a node with no plans has prices");
    require(priced || !possible || region->slots < 0, "a node that is called empty has plans");
    if (priced)
        region_bound(region, proof);
    for (int i = 0; i < region->width; i++)
        if (!possible || region->slots + i < 0)
            raise_node(tree, i, COST_LIMIT);
        else if (priced)
            raise_node(tree, i, whole_cost(region, region->bound[i]));
}

static void fix_lines(struct tree *tree, struct stream *proof) {
    int64_t cutoff[MAX_BAND] = {0}, *cap = tree->levels[tree->depth].cap;
    size_t before = tree->region.changes;
    for (int i = 0; i < tree->region.width; i++)
        cutoff[i] = read_number(proof, COST_LIMIT);
    region_fix(&tree->region, cutoff);
    for (int i = 0; i < tree->region.width && tree->region.changes > before; i++)
        cap[i] = least(cap[i], cutoff[i]);
}

void tree_replay(struct tree *tree, int record, int previous, struct stream *proof) {
    if (record == 'R' || record == 'B') {
        go_to_root(tree, record == 'B', proof);
        return;
    }
    require(tree->depth >= 0, "a record comes before any root");
    if (record == 'D') {
        go_down(tree, proof);
    } else if (record == 'U') {
        require(tree->depth, "the proof goes up from a root");
        leave(tree);
    } else if (record == 'L' || (record == 'E' && previous != 'E')) {
        replay_bound(tree, record == 'L', proof);
    } else {
        require(record == 'F' && (previous == 'L' || previous == 'A'),
                "a record is unknown or out of place");
        fix_lines(tree, proof);
    }
}

/* A child that the proof never visits keeps the bound 0, so no plan can escape through a missing
 * branch. */
void tree_gather(struct tree *tree, int64_t *bound) {
    for (size_t node = tree->node_count; --node;) {
        size_t child = tree->nodes[node].children;
        int64_t *own = bounds_of(tree, node);
        for (int i = 0; child && i < tree->nodes[node].width; i++)
            own[i] =
                greatest(own[i], least(bounds_of(tree, child)[i], bounds_of(tree, child + 1)[i]));
    }
    for (int k = 0; k <= tree->region.city->rows; k++)
        for (const size_t *root = tree->roots[k]; root < tree->roots[k] + 2; root++)
            for (int i = 0; *root && i < tree->nodes[*root].width; i++)
                bound[k + i] = greatest(bound[k + i], bounds_of(tree, *root)[i]);
}
