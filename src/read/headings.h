/* Which heading stands for which field. */
#ifndef RAILPLAN_READ_HEADINGS_H
#define RAILPLAN_READ_HEADINGS_H

#include "text/source.h"

enum field { FIELD_X, FIELD_Y, FIELD_POPULATION, FIELDS };

/* What an import asks for. All zeros for a plain read. */
struct request {
    bool importing; /* so the population may be missing */
    bool degrees;
    int given; /* how many columns the user chose: 0, 2 or 3 */
    struct span name[FIELDS];
    int number[FIELDS]; /* from 1, or 0 for one chosen by name */
};

/* A usual name counts only where no column has a plain one. */
enum fit { FIT_NONE, FIT_USUAL, FIT_PLAIN };

enum fit heading_fits(const struct request *request, enum field field, struct span heading);

/* FIELD_X for a longitude, FIELD_Y for a latitude, or else FIELDS. */
enum field heading_of_degrees(struct span heading);

bool heading_is_identifier(struct span heading);

/* Whether one of the `parts` is in the heading. They are in lower case, with _ for a gap or an end.
 */
bool heading_holds(struct span heading, const char *const *parts);

/* Degrees may end in a side, such as W. */
bool request_is_number(const struct request *request, struct span cell);

/* For messages. */
struct excerpt heading_wanted(const struct request *request, enum field field);

#endif
