/* Extremes on the rims of the discs that are left out round the singular points. */
#ifndef PB_RIMS_H
#define PB_RIMS_H

#include "results/solved.h"

/* Widens results[state].clear, in the mesh's coordinates, for every state. */
pb_status pb_search_rims(pb_solved *solved, pb_result *results, pb_error *error);

#endif
