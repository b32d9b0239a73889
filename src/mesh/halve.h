/* Uniform refinement of triangles. */
#ifndef PB_HALVE_H
#define PB_HALVE_H

#include "mesh/mesh.h"

/* Splits every triangle of a connected mesh into four. Old nodes keep their numbers, and the halves
 * of an edge keep its side and its course. The index is lost. On failure the mesh is as it was. */
pb_status pb_mesh_halve(pb_mesh *mesh, pb_error *error);

#endif
