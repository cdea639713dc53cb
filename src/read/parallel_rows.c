/* Reads a long table on several threads. The text is cut at line ends into pieces, each piece
 * becomes a small city, and those are joined in order. A cut inside a quoted cell makes one of its
 * two pieces fail, and then the whole table is read on one thread. */
#include "read/rows.h"
#include "system/pool.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_BYTES = 1 << 18 }; /* This is a few milliseconds of work. */

struct piece {
    struct span text;
    railplan_city *city;
    struct labelled_rows labelled;
};

struct pieces {
    const struct reader *whole;
    const struct layout *layout;
    struct piece *all;
    int count;
    /* How many more areas may come. Any fault makes it negative, which stops all workers. */
    _Atomic int64_t room;
};

static void cut(struct pieces *pieces, struct span rest) {
    for (; rest.start < rest.end; rest.start = pieces->all[pieces->count++].text.end) {
        const char *near = rest.start + min64(PIECE_BYTES, rest.end - rest.start);
        const char *newline = memchr(near, '\n', (size_t)(rest.end - near));
        pieces->all[pieces->count].text =
            (struct span){rest.start, newline ? newline + 1 : rest.end};
    }
}

static bool read_piece(void *context, int worker, uint64_t piece) {
    (void)worker;
    struct pieces *pieces = context;
    struct source source = {.text = pieces->all[piece].text};
    struct reader reader = {.source = &source};
    memcpy(reader.decimal_mark, pieces->whole->decimal_mark, sizeof reader.decimal_mark);
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    struct cursor cursor = {source.text, 0, pieces->layout->rows.width};
    bool is_read = record.cells && !reader_reserve(&reader) &&
                   !rows_read(&reader, pieces->layout, cursor, &record);
    free(record.cells);
    pieces->all[piece] = (struct piece){source.text, is_read ? city_trim(reader.city) : reader.city,
                                        reader.labelled};
    int64_t taken = is_read ? pieces->all[piece].city->count : RAILPLAN_MAX_AREAS + 1;
    return atomic_fetch_sub(&pieces->room, taken) >= taken;
}

static bool cost_fits(const struct pieces *pieces) {
    int64_t spare = RAILPLAN_MAX_COST;
    for (int i = 0; i < pieces->count && spare >= 0; i++)
        spare -= pieces->all[i].city->base_cost;
    return spare >= 0;
}

static void append(struct reader *reader, const struct piece *piece) {
    railplan_city *city = reader->city;
    struct labelled_rows *labelled = &reader->labelled;
    labelled->first = labelled->count ? labelled->first : city->count + piece->labelled.first;
    labelled->count += piece->labelled.count;
    for (int field = 0; field < FIELDS; field++)
        labelled->sum[field] += piece->labelled.sum[field];
    memcpy(city->areas + city->count, piece->city->areas,
           (size_t)piece->city->count * sizeof *city->areas);
    city->count += piece->city->count;
    city->base_cost += piece->city->base_cost;
}

bool rows_read_in_parallel(struct reader *reader, const struct layout *layout) {
    struct span rows = layout->rows.rest;
    size_t full = (size_t)(rows.end - rows.start) / PIECE_BYTES;
    struct pieces pieces = {reader, layout, NULL, 0,
                            reader->count_line ? reader->promised : RAILPLAN_MAX_AREAS};
    if (full < 2 || reader->threads == 1 || reader->points ||
        !(pieces.all = calloc(full + 1, sizeof *pieces.all)))
        return false;
    cut(&pieces, rows);
    pool_run_tasks(reader->threads ? reader->threads : railplan_available_cpus(),
                   (uint64_t)pieces.count, read_piece, &pieces);
    bool is_read = (reader->count_line ? !pieces.room : pieces.room >= 0) && cost_fits(&pieces);
    for (int i = 0; i < pieces.count; i++) {
        if (is_read)
            append(reader, &pieces.all[i]);
        free(pieces.all[i].city);
    }
    free(pieces.all);
    return is_read;
}
