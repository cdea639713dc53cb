/* Asks whether an import's city can be the one that was meant, and warns where it may not be. */
#ifndef RAILPLAN_IMPORT_JUDGE_H
#define RAILPLAN_IMPORT_JUDGE_H

#include "import/projection.h"

/* Both take the city that the projection made. The first is false if the grid spoils the places,
 * which leaves nothing for the second to judge. `keys` has room for two for each area. */
bool judge_rounding(const struct projection *projection, const struct reader *reader,
                    const struct layout *layout, int64_t *keys);
void judge_distances(const struct projection *projection, const struct reader *reader,
                     int64_t *keys);

#endif
