/* The method itself: an element on a mesh, assembled and solved for every state. */
#ifndef PB_ONE_MESH_H
#define PB_ONE_MESH_H

#include "analysis/tracker.h"
#include "results/solved.h"

/* Given solved->mesh, numbers the unknowns and checks the supports. */
pb_status pb_discretise(const pb_model *model, const pb_element *element, pb_solved *solved,
                        pb_tracker *tracker, pb_error *error);
/* Then solves, and opens the field. */
pb_status pb_solve_states(pb_solved *solved, pb_tracker *tracker, pb_error *error);

/* All of that and the results but for the extremes, given results->solved->mesh. */
pb_status pb_solve_and_recover(const pb_model *model, const pb_element *element,
                               pb_results *results, pb_tracker *tracker, pb_error *error);

#endif
