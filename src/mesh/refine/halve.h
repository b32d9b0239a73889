/* Uniform refinement of triangles and of rectangles. */
#ifndef PB_HALVE_H
#define PB_HALVE_H

#include "mesh/mesh.h"

/* Splits every cell of a connected mesh into four. Old nodes keep their numbers, the halves
 * of an edge its side, wall and course, and the quarters of a cell its zone and source. The index
 * is lost. On failure the mesh is as it was. */
pb_status pb_mesh_halve(pb_mesh *mesh, pb_error *error);

#endif
