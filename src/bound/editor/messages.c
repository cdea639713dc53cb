/* Lays the areas out for the kernel, and lets the two axes exchange charges in turn. messages.h
 * gives the method, and kernel.h defines cell, window, block and batch. Here an area's rank is its
 * index in sorted order along an axis, and its row is its index within a block. */
#include "bound/editor/messages.h"

#include <math.h>
#include <stdlib.h>

/* A block has this many extra cells at each end. Further in, the cut no longer affects the
 * charges. */
enum { OVERLAP = 16 };

/* A block has at most this many cells besides its overlaps, so that a batch's states stay in the
 * level 2 cache. */
enum { BLOCK_CELLS = 160 };

/* A cell holds about this fraction of the areas that one line serves, so that a window spans about
 * four lines of the plan. */
static const double CELL_PART = 0.25;

/* An exchange is one turn of each axis. More than MOST_EXCHANGES seldom gain anything. The other
 * three constants are units of work for each area. */
enum { MOST_EXCHANGES = 60, BUDGET_PER_EXCHANGE = 40, LAYOUT_WORK = 60, TURN_WORK = 10 };

static void channel_init(struct channel *c, size_t entries, struct arena *arena) {
    ARENA_NEW(arena, c->at, entries);
    ARENA_NEW(arena, c->twin, entries);
    ARENA_NEW(arena, c->weight, entries);
    ARENA_NEW(arena, c->fallback, entries);
    ARENA_NEW(arena, c->heard, entries);
    ARENA_NEW(arena, c->lean, entries);
    ARENA_NEW(arena, c->charge, entries);
}

bool messages_init(struct messages *m, const struct problem *problem, int k, struct arena *arena) {
    int areas = problem->area_count;
    int cell_areas = max_int(1, (int)(CELL_PART * areas / k - 0.5));
    int cells = (areas - 1) / cell_areas / BLOCKS + 1;
    *m = (struct messages){problem, .batches = (cells - 1) / BLOCK_CELLS + 1};
    cells = (cells - 1) / m->batches + 1;
    if (cells < 2 * OVERLAP && cell_areas > 1)
        return false;
    m->block_areas = cells * cell_areas;
    m->pass = (struct pass){.cells = cells + 2 * OVERLAP, .cell_areas = cell_areas};
    size_t blocks = (size_t)m->batches * BLOCKS;
    for (struct channel *c = m->channels; c < m->channels + AXES; c++) {
        channel_init(c, blocks * (size_t)(m->pass.cells * cell_areas), arena);
        ARENA_NEW(arena, c->offered, blocks * (size_t)(m->pass.cells + WINDOW));
    }
    ARENA_NEW(arena, m->pass.scratch, (size_t)BLOCKS * ((2 * WINDOW + 1) * m->pass.cells + WINDOW));
    return !arena->failed;
}

/* Returns the index in a channel of the area with this rank. An area may also appear in the overlap
 * of a neighbouring block, and this index is never that copy. */
static int entry_of(const struct messages *m, int rank) {
    int block = rank / m->block_areas, row = rank % m->block_areas + OVERLAP * m->pass.cell_areas;
    return (block / BLOCKS * m->pass.cells * m->pass.cell_areas + row) * BLOCKS + block % BLOCKS;
}

/* Returns the position of the line that the cell starting at `first_rank` offers, which is the
 * weighted median of the cell's areas. */
static int32_t offer_of(const struct messages *m, int axis, int first_rank) {
    const struct problem *problem = m->problem;
    int areas = problem->area_count;
    int member = axis * areas + max_int(0, min_int(first_rank, areas - m->pass.cell_areas));
    int64_t beyond = 0;
    for (int i = 0; i < m->pass.cell_areas; i++)
        beyond += problem->member_weight[member + i];
    while ((beyond -= 2 * problem->member_weight[member]) > 0)
        member++;
    return problem->member_position[member];
}

/* Fills one block of a channel, with first charges from the editor's plan. Past the ends of the
 * axis, the block is padded with areas that weigh nothing. */
static void lay_out_block(const struct messages *m, const struct editor *editor, int axis,
                          int block) {
    const struct problem *problem = m->problem;
    const struct channel *c = &m->channels[axis];
    int areas = problem->area_count, cells = m->pass.cells, cell_areas = m->pass.cell_areas;
    int first = block * m->block_areas - OVERLAP * cell_areas, rows = cells * cell_areas;
    for (int row = 0; row < rows; row++) {
        int entry = (block / BLOCKS * rows + row) * BLOCKS + block % BLOCKS;
        int rank = max_int(0, min_int(first + row, areas - 1)), member = axis * areas + rank;
        float weight = rank == first + row ? (float)problem->member_weight[member] : 0;
        c->at[entry] = problem->member_position[member];
        c->twin[entry] = entry_of(m, problem->member_twin[member] - !axis * areas);
        c->weight[entry] = weight;
        c->lean[entry] = 0;
        c->fallback[entry] = weight * (float)problem->member_fallback[member];
        c->charge[entry] = weight * (float)editor->other[problem->member_twin[member]];
    }
    for (int cell = 0; cell < cells + WINDOW; cell++)
        c->offered[(block / BLOCKS * (cells + WINDOW) + cell) * BLOCKS + block % BLOCKS] =
            offer_of(m, axis, first + (cell - WINDOW / 2) * cell_areas);
}

static void lay_out(struct messages *m, const struct editor *editor) {
    for (int axis = 0; axis < AXES; axis++)
        for (int block = 0; block < m->batches * BLOCKS; block++) {
            cancel_point_at(editor->cancel, block << 6);
            lay_out_block(m, editor, axis, block);
        }
}

void messages_exchange(struct messages *m, struct editor *editor, double fee, int64_t budget) {
    int areas = m->problem->area_count;
    int turns = AXES * (int)min64(MOST_EXCHANGES, 1 + budget / areas / BUDGET_PER_EXCHANGE);
    lay_out(m, editor);
    editor->work += (int64_t)LAYOUT_WORK * areas;
    m->pass.fee = (float)fee;
    for (int turn = 0; turn < turns; turn++) {
        float progress = (float)turn / (float)(turns - 1);
        m->pass.reinforcement = turn < AXES ? 0 : progress * progress * progress;
        m->pass.own = &m->channels[turn % AXES];
        m->pass.other = &m->channels[!(turn % AXES)];
        for (int batch = 0; batch < m->batches; batch++) {
            cancel_point_at(editor->cancel, batch << 10);
            editor->kernel->answer(&m->pass, batch);
        }
        editor->work +=
            (int64_t)TURN_WORK * m->batches * BLOCKS * m->pass.cells * m->pass.cell_areas;
    }
}

/* The horizontal axis had the last turn, so its channel has the latest charges of both axes. An
 * area for which neither axis beats the existing railroads takes the axis of the nearer existing
 * railroad. */
void messages_decide(const struct messages *m, bool *served) {
    const struct problem *problem = m->problem;
    const struct channel *c = &m->channels[1];
    for (int rank = 0, member = problem->area_count; rank < problem->area_count; rank++, member++) {
        int entry = entry_of(m, rank);
        bool is_served = fminf(c->heard[entry], c->charge[entry]) < c->fallback[entry];
        served[member] = is_served ? c->heard[entry] + c->lean[entry] > c->charge[entry]
                                   : abs(c->at[entry]) == problem->member_fallback[member];
        served[problem->member_twin[member]] = !served[member];
    }
}
