/* Matches a table's headings to x, y and the population, by lists of usual names.
 * headings.h describes the interface. */
#include "read/layout/headings.h"

#include "text/number.h"

#include <string.h>

static const char *const PLAIN[][2] = {{"x"}, {"y"}};

/* These are spelled as letters_of leaves them. */
static const char *const USUAL[FIELDS][32] = {
    {"x",    "xm",   "xcoord",  "xcoords",   "xcoordinate", "coordx",    "coordinatex",
     "xpos", "posx", "pointx",  "centroidx", "xcentroid",   "utmx",      "xutm",
     "xmp",  "east", "easting", "eastings",  "utme",        "utmeasting"},
    {"y",    "ym",    "ycoord",   "ycoords",   "ycoordinate", "coordy",     "coordinatey",
     "ypos", "posy",  "pointy",   "centroidy", "ycentroid",   "utmy",       "yutm",
     "ymp",  "north", "northing", "northings", "utmn",        "utmnorthing"},
    {"p", "pop", "population", "weight", "weights", "demand", "demands", "residents", "inhabitants",
     "people", "persons", "totalpop", "totpop", "poptotal", "poptot", "totalpopulation",
     "populationtotal", "popcount", "einwohner"}};

static const char *const DEGREES[2][5] = {{"lon", "long", "lng", "longitude"}, {"lat", "latitude"}};

struct word {
    char text[32];
    size_t length;
};

static bool is_letter(char c) {
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

/* The letters of a heading, up to a unit in brackets or a year: "X_COORD [m]" gives "XCOORD". Empty
 * if it holds anything else, since "pop_65" or "pop%" is some other count. */
static struct word letters_of(struct span heading, bool with_year) {
    struct word word = {.length = 0};
    for (const char *at = heading.start; at < heading.end && *at != '[' && *at != '('; at++) {
        struct span rest = {at, heading.end};
        bool year =
            with_year && rest.end - at == 4 && (!memcmp(at, "19", 2) || !memcmp(at, "20", 2));
        if (year || span_is_one_of(rest, (const char *const[]){"100m", "1km", "10km", NULL}))
            break;
        if (is_letter(*at) && word.length < sizeof word.text)
            word.text[word.length++] = *at;
        else if (!*at || !strchr("_ .-", *at))
            return (struct word){.length = 0};
    }
    return word;
}

static bool word_is_one_of(struct word word, const char *const *words) {
    return span_is_one_of((struct span){word.text, word.text + word.length}, words);
}

enum fit heading_fits(const struct request *request, enum field field, struct span heading) {
    if (request->given)
        return (int)field < request->given && spans_match(request->name[field], heading) ? FIT_PLAIN
                                                                                         : FIT_NONE;
    if (request->degrees && field != FIELD_POPULATION)
        return word_is_one_of(letters_of(heading, false), DEGREES[field]) ? FIT_PLAIN
               : span_is_one_of(heading, PLAIN[field])                    ? FIT_USUAL
                                                                          : FIT_NONE;
    /* No name of a population outranks another, so a table with two is refused. */
    if (field != FIELD_POPULATION && span_is_one_of(heading, PLAIN[field]))
        return FIT_PLAIN;
    return word_is_one_of(letters_of(heading, field == FIELD_POPULATION), USUAL[field]) ? FIT_USUAL
                                                                                        : FIT_NONE;
}

bool heading_is_identifier(struct span heading) {
    static const char *const names[] = {"id", "fid",   "gid",  "objectid", "no",
                                        "nr", "index", "node", NULL};
    return word_is_one_of(letters_of(heading, false), names);
}

bool heading_holds(struct span heading, const char *const *parts) {
    char text[96] = "_";
    size_t length = 1;
    for (const char *at = heading.start; at != heading.end && length < sizeof text - 2; at++)
        text[length++] = (char)(is_letter(*at) ? *at | ' ' : strchr(" .-()[]", *at) ? '_' : *at);
    text[length] = '_';
    while (*parts && !strstr(text, *parts))
        parts++;
    return *parts;
}

bool request_is_number(const struct request *request, struct span cell) {
    if (request->degrees)
        number_take_side(&cell, "EWNS");
    return cell_is_numeric(cell);
}

struct excerpt heading_wanted(const struct request *request, enum field field) {
    static const struct excerpt plain[] = {{"x"}, {"y"}, {"p, pop, population or weight"}},
                                degrees[] = {{"longitude"}, {"latitude"}};
    if ((int)field < request->given)
        return excerpt_of(request->name[field]);
    return request->degrees && field != FIELD_POPULATION ? degrees[field] : plain[field];
}
