#include "text/formats.h"

#include "core/arith.h"

#include <string.h>

enum { SAMPLE_BYTES = 1 << 20, LONGEST_WORD = 160 };
enum remedy { UNPACK, RASTER, VECTOR };

#define MARK(text) text, sizeof(text) - 1

static const struct format {
    const char *start;
    size_t size;
    const char *later, *name; /* a word that must follow somewhere, or "" */
    enum remedy remedy;
} FORMATS[] = {{MARK("PK\3\4"), "", "a workbook or zip archive", UNPACK},
               {MARK("\xd0\xcf\x11\xe0"), "", "a workbook", UNPACK},
               {MARK("\x1f\x8b\x08"), "", "gzip data", UNPACK},
               {MARK("BZh"), "1AY&SY", "bzip2 data", UNPACK},
               {MARK("\3757zXZ"), "", "xz data", UNPACK},
               {MARK("\x28\xb5\x2f\xfd"), "", "zstd data", UNPACK},
               {MARK("II*\0"), "", "a TIFF raster", RASTER},
               {MARK("II+\0"), "", "a TIFF raster", RASTER},
               {MARK("MM\0*"), "", "a TIFF raster", RASTER},
               {MARK("ncols"), "\nnrows", "an ESRI ASCII raster", RASTER},
               {MARK("NCOLS"), "\nNROWS", "an ESRI ASCII raster", RASTER},
               {MARK("\0\0\x27\x0a"), "", "a shapefile", VECTOR},
               {MARK("SQLite format 3"), "GPKG", "a GeoPackage", VECTOR},
               {MARK("<"), "<kml", "KML", VECTOR},
               {MARK("{"), "\"coordinates\"", "GeoJSON", VECTOR}};

static bool starts_with(struct span text, const char *start, size_t size) {
    return (size_t)(text.end - text.start) >= size && !memcmp(text.start, start, size);
}

static bool holds(struct span text, const char *word) {
    text.end = text.start + min64(text.end - text.start, SAMPLE_BYTES);
    for (; text.start < text.end; text.start++)
        if (starts_with(text, word, strlen(word)))
            return true;
    return false;
}

struct shell_word {
    char text[LONGEST_WORD + 3];
};

/* The user will paste the command, so text that quotes cannot make safe gives way to a stand-in. A
 * backslash or "..." may also be the work of railplan_escape. */
static struct shell_word shell_word(const char *text, const char *stand_in) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";
    struct shell_word word;
    bool usable = *text && *text != '-' && strlen(text) <= LONGEST_WORD && !strpbrk(text, "'\\") &&
                  !strstr(text, "...") && strcmp(text, "stdin") != 0;
    const char *quote = usable && text[strspn(text, plain)] ? "'" : "";
    snprintf(word.text, sizeof word.text, "%s%.*s%s", quote, LONGEST_WORD, usable ? text : stand_in,
             quote);
    return word;
}

/* `input` is what ogr2ogr is to open, and `before` the command that feeds it, if any. */
static railplan_status reject_vector(const struct source *source, int line, const char *name,
                                     const char *before, const char *input, bool only_points) {
    if (only_points)
        return REJECT(source, line,
                      "found %s, expected columns x and y; convert it with GDAL: %sogr2ogr -f CSV "
                      "/vsistdout/ %s -lco GEOMETRY=AS_XY | railplan import",
                      name, before, input);
    return REJECT(source, line,
                  "found %s, expected columns x and y; GDAL gives the centre of each shape: "
                  "%sogr2ogr -f GeoJSON /vsistdout/ %s -nln a | ogr2ogr -f CSV /vsistdout/ "
                  "/vsistdin/ -dialect sqlite -sql 'SELECT ST_Centroid(geometry), * FROM a' -lco "
                  "GEOMETRY=AS_XY | railplan import",
                  name, before, input);
}

static bool has_only_points(struct span text) {
    static const char *const shapes[] = {"Polygon",    "POLYGON", "LineString",
                                         "LINESTRING", "Multi",   "MULTI"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        if (holds(text, shapes[i]))
            return false;
    return true;
}

static railplan_status reject(const struct source *source, const struct format *format,
                              struct span bytes) {
    struct shell_word file = shell_word(source->name, "FILE");
    if (format->remedy == UNPACK)
        return REJECT(source, 1, "found %s, expected text; unpack it or save it as CSV",
                      format->name);
    if (format->remedy == VECTOR)
        return reject_vector(source, 1, format->name, "", file.text,
                             format->size == 1 && has_only_points(bytes));
    /* With -unscale, cells with no data take the new value for that. */
    return REJECT(source, 1,
                  "found %s, expected rows of x, y and population; convert it with GDAL: "
                  "gdal_translate -q -of XYZ -unscale -ot Float64 -a_nodata 0 %s /vsistdout/ | awk "
                  "'$3 != 0' | railplan import",
                  format->name, file.text);
}

railplan_status formats_check(const struct source *source, struct span bytes) {
    bytes.start += starts_with(bytes, MARK("\xef\xbb\xbf")) ? 3 : 0;
    while (bytes.start < bytes.end && *bytes.start && strchr(" \t\r\n", *bytes.start))
        bytes.start++;
    for (const struct format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++)
        if (starts_with(bytes, format->start, format->size) && holds(bytes, format->later))
            return reject(source, format, bytes);
    return RAILPLAN_OK;
}

static bool is_wkt(struct span cell) {
    static const char *const kinds[] = {
        "point", "polygon", "linestring", "multipoint", "multipolygon", "multilinestring", NULL};
    struct span word = {cell.start, cell.start};
    while (word.end < cell.end && *word.end != ' ' && *word.end != '(')
        word.end++;
    return span_is_one_of(word, kinds) && cell.end[-1] == ')' && cell.end[-2] <= '9';
}

static void reject_wkt(const struct source *source, struct record *record, char delimiter,
                       int column) {
    int line = record->line;
    cursor_next_record(&(struct cursor){source->text, 1}, record, delimiter);
    bool has_header = record->line < line, alone = record->count == 1;
    struct shell_word file = shell_word(source->name, "FILE"),
                      heading = shell_word(excerpt_of(record_cell(record, column)).text, "COLUMN");
    if (!has_header)
        snprintf(heading.text, sizeof heading.text, "field_%d", column + 1);
    char before[sizeof file + 48] = "", input[2 * sizeof file + 96];
    if (alone) /* GDAL opens no table of one column */
        snprintf(before, sizeof before, "tr -d '\"\\r' < %s | sed 's/.*/\"&\",/' | ", file.text);
    snprintf(input, sizeof input, "CSV:%s -oo GEOM_POSSIBLE_NAMES=%s -oo KEEP_GEOM_COLUMNS=NO%s",
             alone ? "/vsistdin/" : file.text, heading.text, has_header ? "" : " -oo HEADERS=NO");
    reject_vector(source, line, "WKT", before, input, has_only_points(source->text));
}

void formats_explain_wkt(const struct source *source, struct record *record) {
    for (const char *delimiter = "\t;,"; *delimiter; delimiter++) {
        struct cursor cursor = {source->text, 1};
        for (int row = 0; row < 2 && cursor_next_record(&cursor, record, *delimiter); row++)
            for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++)
                if (!record->broken_quote && is_wkt(record->cells[column])) {
                    reject_wkt(source, record, *delimiter, column);
                    return;
                }
    }
}
