/* Reads a long table on the pool. */
#ifndef RAILPLAN_READ_PIECES_H
#define RAILPLAN_READ_PIECES_H

#include "read/intake.h"

/* False, with nothing changed, if the rows must be read in turn: there are few, there is one
 * thread, this is an import, or something is wrong, which only such a read can name. */
bool pieces_read(struct intake *intake, const struct layout *layout);

#endif
