/* Reads TSPLIB and CVRPLIB files for `railplan import`. Each node with coordinates becomes an area.
 * Its population is its demand in a CVRPLIB file, and otherwise 1. */
#ifndef RAILPLAN_IMPORT_TSPLIB_H
#define RAILPLAN_IMPORT_TSPLIB_H

#include "read/reader.h"

/* Fills reader->points from the reader's text, and adds a remark to the city on what was read.
 * A file of latitudes and longitudes requires --degrees.
 * Returns RAILPLAN_BAD_INPUT, with a message, if the file is refused. */
railplan_status tsplib_read(struct reader *reader);

#endif
