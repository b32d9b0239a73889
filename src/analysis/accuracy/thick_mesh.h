/* The meshes of a thick plate's run to a tolerance. Triangles, the skeleton, are what is refined;
 * the plate is solved on their split into quadrilaterals. */
#ifndef PB_THICK_MESH_H
#define PB_THICK_MESH_H

#include "analysis/accuracy/focus.h"
#include "analysis/plan.h"

/* Splits the skeleton, and adds layers of thin cells along the edges where the twisting moment
 * changes within a thickness: free and soft ones, and the borders of regions. The skeleton's nodes
 * keep their numbers. Release the mesh whatever the status. */
pb_status pb_thick_mesh(const pb_model *model, const pb_plan *plan, const pb_mesh *skeleton,
                        pb_mesh *mesh, pb_error *error);

/* Halves every cell of such a mesh, and those at each focus as often as its `layers` says. */
pb_status pb_thick_reference(const pb_foci *foci, pb_mesh *mesh, pb_error *error);

/* Raises the `times` of each of the skeleton's cells to those of the cells that were made of it. */
void pb_mark_skeleton(const pb_mesh *mesh, const unsigned char *times, const pb_mesh *skeleton,
                      unsigned char *skeleton_times);

#endif
