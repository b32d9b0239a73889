/* Meshes of general quadrilaterals. */
#ifndef PB_QUADRILATERALS_H
#define PB_QUADRILATERALS_H

#include "mesh/mesh.h"

/* Joins each cell's centre to the middles of its edges: a triangle gives three quadrilaterals, and
 * a quadrilateral four. Those of cell c are numbered from c times its corners, and each has one of
 * its corners as corner 0. Old nodes keep their numbers, the halves of an edge its side, wall and
 * course, and the parts of a cell its zone and source. `fine` has no index; release it whatever the
 * status. */
pb_status pb_mesh_quarter(const pb_mesh *coarse, pb_mesh *fine, pb_error *error);

/* The model's imported cells as they are, connected. `fits` is false, and the mesh empty, unless
 * all are convex quadrilaterals with a node at every point support. */
pb_status pb_mesh_imported_quadrilaterals(const pb_model *model, pb_mesh *mesh, bool *fits,
                                          pb_error *error);

/* Where a point of the unit square lies in a quadrilateral, with its edges' true courses blended.
 */
pb_point pb_quadrilateral_at(const pb_mesh *mesh, int cell, pb_point local);

/* The area there for each unit of the square's. */
double pb_quadrilateral_jacobian(const pb_mesh *mesh, int cell, pb_point local);

/* Whether any cell has an inner angle of 180 degrees or more, or edges that cross. */
bool pb_quadrilaterals_fold(const pb_mesh *mesh);

/* For those who cut cells into parts. */

/* Given its nodes and cells, and each cell's parent, connects `fine`, gives it zones and sources,
 * and makes room for its curves. */
pb_status pb_start_parts(const pb_mesh *coarse, const int *parents, pb_mesh *fine, pb_error *error);
/* Bends the edges inside each curved parent with it, and refuses cells that fold. `corners` has the
 * four of each part in its parent's unit square; NULL leaves the edges straight. */
pb_status pb_finish_parts(const pb_mesh *coarse, const int *parents, const pb_point *corners,
                          pb_mesh *fine, pb_error *error);
/* Gives the two edges of `fine` that join `middle` to the ends of an edge of `coarse` its side and
 * wall, and its course cut at t. fine->curves must have room. */
void pb_inherit_parts(const pb_mesh *coarse, int edge, double t, int middle, pb_mesh *fine);

#endif
