/* Turns an import's points into a city. It refuses a conversion that would pass a limit, or that
 * would change the city in a way that the user has not allowed. */
#ifndef RAILPLAN_IMPORT_CONVERSION_H
#define RAILPLAN_IMPORT_CONVERSION_H

#include "import/projection.h"

/* Fills the reader's city from its points, and adds a summary to the city's remarks. `flags` has
 * the RAILPLAN_IMPORT_ALLOW flags. */
railplan_status conversion_apply(const struct projection *projection, unsigned flags,
                                 struct reader *reader);

#endif
