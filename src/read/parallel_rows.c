/* The text is cut at line ends. A cut inside a quoted cell leaves its quote open, and so the piece
 * before it is refused, or between tabs the piece after it. */
#include "read/rows.h"
#include "read/totals.h"
#include "system/pool.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_BYTES = 1 << 18 }; /* a few milliseconds of work */

struct piece {
    struct span text;
    railplan_city *city;
    struct totals totals;
    int first_line, last_line, lines; /* counted from the piece's start */
};

struct pieces {
    const struct reader *whole;
    const struct layout *layout;
    struct piece *all;
    int count;
    _Atomic int64_t room; /* for areas; below 0 once anything is wrong, so that all workers stop */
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
    struct reader reader = {.source = &source, .city = city_reserve(reader_room(&source))};
    memcpy(reader.decimal_mark, pieces->whole->decimal_mark, sizeof reader.decimal_mark);
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    struct cursor cursor = {source.text, 0, pieces->layout->rows.width};
    bool is_read = reader.city && record.cells &&
                   !rows_read(&reader, pieces->layout, &cursor, &record) && !*reader.city->remarks;
    free(record.cells);
    pieces->all[piece] =
        (struct piece){source.text,      is_read ? city_trim(reader.city) : reader.city,
                       reader.totals,    reader.first_line,
                       reader.last_line, cursor.line};
    int64_t taken = is_read ? pieces->all[piece].city->count : RAILPLAN_MAX_AREAS + 1;
    return atomic_fetch_sub(&pieces->room, taken) >= taken;
}

static bool cost_fits(const struct pieces *pieces) {
    int64_t spare = RAILPLAN_MAX_COST;
    for (int i = 0; i < pieces->count && spare >= 0; i++)
        spare -= pieces->all[i].city->base_cost;
    return spare >= 0;
}

static void append(struct reader *reader, const struct piece *piece, int line) {
    railplan_city *city = reader->city;
    if (!piece->city->count)
        return;
    reader->first_line = city->count ? reader->first_line : line + piece->first_line;
    reader->last_line = line + piece->last_line;
    totals_append(&reader->totals, &piece->totals, line);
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
    bool is_read = pieces.room >= 0 && cost_fits(&pieces);
    for (int i = 0, line = layout->rows.line; i < pieces.count; line += pieces.all[i++].lines) {
        if (is_read)
            append(reader, &pieces.all[i], line);
        free(pieces.all[i].city);
    }
    free(pieces.all);
    return is_read;
}
