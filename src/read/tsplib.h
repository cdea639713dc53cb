/* The coordinate files of TSPLIB, and of CVRPLIB, which adds demands. */
#ifndef RAILPLAN_READ_TSPLIB_H
#define RAILPLAN_READ_TSPLIB_H

#include "read/intake.h"

/* The line of the section that marks such a file, or 0. */
int tsplib_section(const struct source *source);

/* Gathers the points of an import. */
railplan_status tsplib_read(struct intake *intake, bool degrees);

#endif
