/* A tolerance for the elements that need a grid, which cannot be refined in one place alone. The
 * plate is first solved more closely on triangles; the grid is then made finer until it agrees. */
#ifndef PB_ACCURACY_GRIDS_H
#define PB_ACCURACY_GRIDS_H

#include "analysis/accuracy/adapt.h"

/* Fills zeroed results, with their pb_solved. `limit` is as for pb_adapt. */
pb_status pb_refine_grid(const pb_model *model, const pb_plan *plan, pb_results *results,
                         const char **limit, pb_tracker *tracker, pb_error *error);

#endif
