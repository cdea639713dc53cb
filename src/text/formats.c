/* Most formats are recognised by their first bytes. The first entry of FORMATS that matches
 * wins. */
#include "text/formats.h"

#include "core/arith.h"

#include <ctype.h>
#include <string.h>

enum { TOP_BYTES = 4096 };

static const char UNPACK[] = "unpack it or save it as CSV";
static const char SHAPES[] = "convert it to CSV with GDAL's ogr2ogr and then use railplan import, "
                             "as \"GIS files\" in docs/input.md shows";
static const char RASTER[] = "convert it to text with GDAL's gdal2xyz.py and then use railplan "
                             "import, as \"GIS files\" in docs/input.md shows";

#define MARK(text) text, sizeof(text) - 1

static const struct format {
    const char *start;
    size_t size;
    const char *later; /* text that must also appear in the file, or "" */
    const char *name, *remedy;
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
               {MARK("PAR1\x15"), "", "a Parquet table", "export it as CSV"},
               {MARK("\0\0\x27\x0a"), "", "a shapefile", SHAPES},
               {MARK("SQLite format 3"), "rtree_", "a GeoPackage", SHAPES},
               {MARK("SQLite format 3"), "tile_data", "a raster GeoPackage", RASTER},
               {MARK("SQLite format 3"), "GPKG", "a GeoPackage", SHAPES},
               {MARK("<"), "<kml", "KML", SHAPES},
               {MARK("{"), "\"coordinates\"", "GeoJSON", SHAPES}};

static bool starts_with(struct span text, const char *start, size_t size) {
    return (size_t)(text.end - text.start) >= size && !memcmp(text.start, start, size);
}

static bool holds(struct span text, const char *word) {
    for (size_t size = strlen(word); text.start < text.end; text.start++)
        if (!size || (*text.start == *word && starts_with(text, word, size)))
            return true;
    return false;
}

static railplan_status reject(const struct source *source, const char *name, const char *remedy) {
    return REJECT(source, 1, "found %s, expected rows of x, y and population; %s", name, remedy);
}

/* An ESRI ASCII raster starts with "ncols" or "nrows" and a number. */
static bool is_esri_grid(struct span bytes) {
    struct cursor cursor = {.rest = bytes};
    struct span key, value;
    return cursor_take_word(&cursor, &key) && cursor_take_word(&cursor, &value) &&
           span_is_one_of(key, (const char *const[]){"ncols", "nrows", NULL}) &&
           isdigit((unsigned char)*value.start);
}

railplan_status formats_check(const struct source *source, struct span bytes) {
    bytes.start += starts_with(bytes, MARK("\xef\xbb\xbf")) ? 3 : 0;
    while (bytes.start < bytes.end && *bytes.start && strchr(" \t\r\n", *bytes.start))
        bytes.start++;
    for (const struct format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++)
        if (starts_with(bytes, format->start, format->size) && holds(bytes, format->later))
            return reject(source, format->name, format->remedy);
    return is_esri_grid(bytes) ? reject(source, "an ESRI ASCII raster", RASTER) : RAILPLAN_OK;
}

void formats_explain_wkt(const struct source *source) {
    static const char *const starts[] = {"POINT(",    "POINT (", "POLYGON(",
                                         "POLYGON (", "Point (", "Polygon ("};
    struct span top = source->text;
    top.end = top.start + min64(top.end - top.start, TOP_BYTES);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (holds(top, starts[i]))
            reject(source, "WKT", SHAPES);
}
