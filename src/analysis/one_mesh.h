/* The method itself: an element on a mesh, assembled and solved for every state. */
#ifndef PB_ONE_MESH_H
#define PB_ONE_MESH_H

#include "analysis/plan.h"

/* Given solved->mesh, numbers the unknowns and checks the supports. Finds the singular points,
 * unless they were copied from another mesh. */
pb_status pb_discretise(const pb_model *model, const pb_element *element, pb_solved *solved,
                        pb_tracker *tracker, pb_error *error);

/* Solutions of the same plate on other meshes, which save work. Either may be NULL. */
typedef struct {
    pb_solved *guide;         /* as in pb_problem */
    const pb_solved *earlier; /* on a mesh that has many of the same cells */
} pb_past;

/* That if it is still to do, the solution and the results but for the plain extremes, given
 * results->solved->mesh. */
pb_status pb_solve_and_recover(const pb_model *model, const pb_plan *plan, pb_past past,
                               pb_results *results, pb_tracker *tracker, pb_error *error);

#endif
