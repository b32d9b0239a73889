/* Extremes a thickness clear of the singular points. Those points own the plain extremes of any
 * slab with an opening, yet plate theory does not hold that near to them; these have a limit, and
 * are the ones to design for. */
#ifndef PB_CLEAR_EXTREMES_H
#define PB_CLEAR_EXTREMES_H

#include "results/solved.h"

/* Sets results[state].clear for every state, in the mesh's coordinates. A quantity that has no
 * value outside the discs is NaN. */
pb_status pb_find_clear_extremes(pb_solved *solved, pb_result *results, pb_error *error);

#endif
