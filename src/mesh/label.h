/* Which edges of a mesh are walls, and which cells lie in regions. */
#ifndef PB_LABEL_H
#define PB_LABEL_H

#include "mesh/mesh.h"

/* Sets the edges' `wall` and `cell_zone` of an indexed mesh. Fails, naming each, if edges do not
 * cover a wall or if a region's border cuts a cell. */
pb_status pb_mesh_label(const pb_model *model, pb_mesh *mesh, pb_error *error);

/* Whether a labelled edge has to stay where it is: on a side, on a wall, or on the border of a
 * region or of a physical surface that the model uses. */
bool pb_mesh_edge_is_fixed(const pb_model *model, const pb_mesh *mesh, int edge);

#endif
