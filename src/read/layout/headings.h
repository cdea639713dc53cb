/* Decides which heading of a table stands for x, for y or for the population. */
#ifndef RAILPLAN_READ_HEADINGS_H
#define RAILPLAN_READ_HEADINGS_H

#include "text/source.h"

enum field { FIELD_X, FIELD_Y, FIELD_POPULATION, FIELDS };

/* What the options of an import say about the table. It is all zeros for a plain read. */
struct request {
    bool importing; /* An import may lack a population. */
    bool degrees;
    bool allows_totals;
    bool allows_decimal_points; /* The options show that a coordinate like 171.300 has decimals. */
    int given;                  /* How many columns the user chose: 0, 2 or 3. */
    struct span name[FIELDS];
    int number[FIELDS]; /* Counted from 1, or 0 for a column that was chosen by name. */
};

/* A column headed "x" is taken in preference to one with a usual name such as "easting". */
enum fit { FIT_NONE, FIT_USUAL, FIT_PLAIN };

enum fit heading_fits(const struct request *request, enum field field, struct span heading);

/* Whether the heading is a word such as "id". */
bool heading_is_identifier(struct span heading);

/* Whether the heading contains one of the `parts`, a list that ends with NULL. Parts are in lower
 * case, and _ in a part matches a gap, a bracket or either end of the heading. */
bool heading_holds(struct span heading, const char *const *parts);

/* Whether the cell is a number. With degrees it may end in a compass point, as in 70.6W. */
bool request_is_number(const struct request *request, struct span cell);

/* The heading that the request looks for, as text for a message. */
struct excerpt heading_wanted(const struct request *request, enum field field);

#endif
