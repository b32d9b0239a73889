/* The least and greatest value of each quantity over the plate: of the field, not of the nodes. */
#ifndef PB_EXTREMES_H
#define PB_EXTREMES_H

#include "results/field.h"

/* Sets the value and position, in the mesh's coordinates, of results[state].extremes for every
 * state. */
pb_status pb_find_extremes(pb_field *field, pb_result *results, pb_error *error);
/* Widens those, by searching only the cells that are flagged. */
pb_status pb_widen_extremes(pb_field *field, const bool *among, pb_result *results,
                            pb_error *error);

/* Searches from a point of the mesh, and gives the top of that hill: the least if `sign` is -1. Its
 * value is NaN if the quantity is excluded or does not exist there. */
pb_extreme pb_local_extreme(pb_field *field, int state, pb_quantity quantity, double sign,
                            pb_point at);

#endif
