/* The coordinate files of TSPLIB, and of CVRPLIB, which adds demands. */
#ifndef RAILPLAN_IMPORT_TSPLIB_H
#define RAILPLAN_IMPORT_TSPLIB_H

#include "read/reader.h"

/* Gathers the points of an import. */
railplan_status tsplib_read(struct reader *reader, bool degrees);

#endif
