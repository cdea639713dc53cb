#include "text/formats.h"

#include "core/arith.h"

#include <string.h>

enum { LONGEST_WORD = 160 }; /* which leaves room in a message for the whole command */

/* In each remedy, @ stands for the file. */
static const char UNPACK[] = "unpack it or save it as CSV";
static const char PARQUET[] = "convert it with DuckDB: duckdb -csv -c \"FROM "
                              "read_parquet('/dev/stdin')\" < @ | railplan import";
static const char DBASE[] = "convert it with GDAL: ogr2ogr -f CSV /vsistdout/ @ | railplan import";

#define CENTRES                                                                                    \
    " -nln a | ogr2ogr -f CSV /vsistdout/ /vsistdin/ -dialect sqlite -sql 'SELECT "                \
    "ST_Centroid(geometry), * FROM a' -lco GEOMETRY=AS_XY | railplan import"

/* Layers may count the same people twice. The names of several make one that GDAL cannot find. */
static const char VECTOR[] =
    "GDAL gives the centre of each shape, or else lists several layers, of which you put one in "
    "place of the $(...): ogr2ogr -f GeoJSON /vsistdout/ @ \"$(ogrinfo -so -al @ | sed -n "
    "'s/^Layer name: //p')\"" CENTRES;

/* GDAL's own XYZ output keeps only 24 bits of a value. With -unscale, cells with no data become 0,
 * and -9999 is ESRI's default for them. */
static const char RASTER[] =
    "convert one unrotated band with GDAL: gdal_translate -q -of AAIGrid --config AAIGRID_DATATYPE "
    "Float64 -unscale -ot Float64 -a_nodata 0 @ /vsistdout/ | awk 'NR == 1 {print \"x y p\"} "
    "/^(n[cr]|[cdxyN])/ {h[$1] = $2; next} r++ < h[\"nrows\"] {for (i = 1; i <= NF; i++) if ($i ~ "
    "/[1-9]/ && $i != -9999) printf \"%.15e %.15e %.15e\\n\", h[\"xllcorner\"] + (i - .5) * "
    "(h[\"cellsize\"] + h[\"dx\"]), h[\"yllcorner\"] + (h[\"nrows\"] - r + .5) * (h[\"cellsize\"] "
    "+ h[\"dy\"]), $i}' | railplan import";

#define MARK(text) text, sizeof(text) - 1

static const struct format {
    const char *start;
    size_t size;
    const char *later, *name; /* a word that must follow somewhere, or "" */
    const char *remedy;
} FORMATS[] = {{MARK("PK\3\4"), "", "a workbook or zip archive", UNPACK},
               {MARK("\xd0\xcf\x11\xe0"), "", "a workbook", UNPACK},
               {MARK("\x1f\x8b\x08"), "", "gzip data", UNPACK},
               {MARK("BZh"), "1AY&SY", "bzip2 data", UNPACK},
               {MARK("\3757zXZ"), "", "xz data", UNPACK},
               {MARK("\x28\xb5\x2f\xfd"), "", "zstd data", UNPACK},
               {MARK("II*\0"), "", "a TIFF raster", RASTER},
               {MARK("II+\0"), "", "a TIFF raster", RASTER},
               {MARK("MM\0*"), "", "a TIFF raster", RASTER},
               {MARK("MM\0+"), "", "a TIFF raster", RASTER},
               {MARK("PAR1\x15"), "", "a Parquet table", PARQUET},
               {MARK("\0\0\x27\x0a"), "", "a shapefile", VECTOR},
               {MARK("SQLite format 3"), "rtree_", "a GeoPackage", VECTOR},
               {MARK("SQLite format 3"), "tile_data", "a raster GeoPackage", RASTER},
               {MARK("SQLite format 3"), "GPKG", "a GeoPackage", VECTOR},
               {MARK("<"), "<kml", "KML", VECTOR},
               {MARK("{"), "\"coordinates\"", "GeoJSON", VECTOR}};

static bool starts_with(struct span text, const char *start, size_t size) {
    return (size_t)(text.end - text.start) >= size && !memcmp(text.start, start, size);
}

static bool holds(struct span text, const char *word) {
    for (size_t size = strlen(word); text.start < text.end; text.start++)
        if (!size || (*text.start == *word && starts_with(text, word, size)))
            return true;
    return false;
}

struct shell_word {
    char text[LONGEST_WORD + 3];
};

/* The user will paste the command, so text that quotes cannot make safe gives way to a stand-in. A
 * backslash or "..." may also be the work of railplan_escape. */
static struct shell_word shell_word(const char *text, const char *stand_in) {
    struct shell_word word;
    bool usable = *text && *text != '-' && strlen(text) <= LONGEST_WORD && !strpbrk(text, "'\\") &&
                  !strstr(text, "...") && strcmp(text, "stdin") != 0;
    const char *quote = usable && !is_shell_word(text) ? "'" : "";
    snprintf(word.text, sizeof word.text, "%s%.*s%s", quote, LONGEST_WORD, usable ? text : stand_in,
             quote);
    return word;
}

static railplan_status reject(const struct source *source, int line, const char *name,
                              const char *remedy) {
    source_describe(source, line, "found %s, expected rows of x, y and population; ", name);
    for (const char *at; (at = strchr(remedy, '@')); remedy = at + 1)
        source_add(source, "%.*s%s", (int)(at - remedy), remedy,
                   shell_word(source->name, "FILE").text);
    source_add(source, "%s", remedy);
    return RAILPLAN_BAD_INPUT;
}

/* Its first two lines each hold a key and a value. */
static bool is_esri_grid(struct span bytes) {
    static const char *const keys[] = {"ncols",     "nrows",     "xllcorner", "yllcorner",
                                       "xllcenter", "yllcenter", "cellsize",  "nodata_value",
                                       "dx",        "dy",        NULL};
    struct cursor cursor = {.rest = bytes};
    struct span word;
    for (int i = 0; i < 4; i++)
        if (!cursor_take_word(&cursor, &word) || cursor.line != i / 2 ||
            span_is_one_of(word, keys) == i % 2)
            return false;
    return true;
}

/* A version, the month of a date, and then the end of the first field's name and its type. */
static bool is_dbase(struct span bytes) {
    const char *at = bytes.start;
    return bytes.end - at > 43 && at[0] && strchr("\3\4\x30\x31\x32\x83\x8b\xf5", at[0]) &&
           at[2] <= 12 && !at[42] && at[43] && strchr("BCDFILMNTY", at[43]);
}

railplan_status formats_check(const struct source *source, struct span bytes) {
    bytes.start += starts_with(bytes, MARK("\xef\xbb\xbf")) ? 3 : 0;
    while (bytes.start < bytes.end && *bytes.start && strchr(" \t\r\n", *bytes.start))
        bytes.start++;
    for (const struct format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++)
        if (starts_with(bytes, format->start, format->size) && holds(bytes, format->later))
            return reject(source, 1, format->name, format->remedy);
    if (is_esri_grid(bytes))
        return reject(source, 1, "an ESRI ASCII raster", RASTER);
    return is_dbase(bytes) ? reject(source, 1, "a dBASE table", DBASE) : RAILPLAN_OK;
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
    struct cursor top = cursor_at_top(source);
    cursor_next_record(&top, record, delimiter);
    bool has_header = record->line < line, alone = record->count == 1;
    struct shell_word heading = shell_word(excerpt_of(record_cell(record, column)).text, "COLUMN");
    if (!has_header)
        snprintf(heading.text, sizeof heading.text, "field_%d", column + 1);
    /* GDAL opens no table of one column. */
    reject(source, line, "WKT",
           alone ? "GDAL gives the centre of each shape: tr -d '\"\\r' < @ | sed 's/.*/\"&\",/' | "
                   "ogr2ogr -f GeoJSON /vsistdout/ CSV:/vsistdin/"
                 : "GDAL gives the centre of each shape: ogr2ogr -f GeoJSON /vsistdout/ CSV:@");
    source_add(source, " -oo GEOM_POSSIBLE_NAMES=%s -oo KEEP_GEOM_COLUMNS=NO%s" CENTRES,
               heading.text, has_header ? "" : " -oo HEADERS=NO");
}

void formats_explain_wkt(const struct source *source, struct record *record) {
    for (const char *delimiter = "\t;,"; *delimiter; delimiter++) {
        struct cursor cursor = cursor_at_top(source);
        for (int row = 0; row < 2 && cursor_next_record(&cursor, record, *delimiter); row++)
            for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++)
                if (!record->broken_quote && is_wkt(record->cells[column])) {
                    reject_wkt(source, record, *delimiter, column);
                    return;
                }
    }
}
