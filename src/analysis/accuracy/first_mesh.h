/* The mesh from which a run to a tolerance starts, and the limits on those that follow. */
#ifndef PB_FIRST_MESH_H
#define PB_FIRST_MESH_H

#include "analysis/plan.h"

/* A few triangles across the plate, or a plain rectangle's Hermite grid. Release the mesh whatever
 * the status, here and below. */
pb_status pb_coarse_mesh(const pb_model *model, const pb_plan *plan, pb_mesh *mesh,
                         pb_warnings *warnings, pb_error *error);

/* That mesh, with its triangles graded toward the singular points, which it also gives. */
pb_status pb_first_cells(const pb_model *model, const pb_plan *plan, pb_mesh *mesh,
                         pb_singular_points *singular, pb_tracker *tracker, pb_warnings *warnings,
                         pb_error *error);

/* Fills solved->singular, and solved->mesh with the cells that the element has on those. */
pb_status pb_first_mesh(const pb_model *model, const pb_plan *plan, pb_solved *solved,
                        pb_tracker *tracker, pb_warnings *warnings, pb_error *error);

/* Why a mesh with so many cells cannot be tried, or NULL. */
const char *pb_mesh_limit(const pb_model *model, const pb_plan *plan, const pb_run *run,
                          const pb_mesh *mesh);

#endif
