/* From a model to its mesh: a grid, Gmsh's triangles or the imported cells. */
#ifndef PB_BUILD_H
#define PB_BUILD_H

#include "base/warnings.h"
#include "mesh/mesh.h"

typedef struct {
    pb_cell_kind kind;
    int halvings;              /* how often to split every cell into four afterwards */
    pb_mesh_settings settings; /* for a generated mesh, with divisions or a size */
    /* The program chose the size, so a grid may also follow the loads and grow finer toward the
     * points where the solution is rough. */
    bool graded;
    bool unstructured; /* use Gmsh even where a grid fits; it takes triangles and a size */
    /* The start of an adaptive run: nothing is graded, loads and footprints are followed even if
     * they are small, and a grid of triangles is divided to be at most 4:1 if that is cheap. */
    bool coarse;
} pb_mesh_request;

/* Whether the plate can be meshed as a grid: it is not imported, and every side, wall and
 * region's border on it is a straight line along an axis. Only then are rectangles or `divisions`
 * possible. */
bool pb_grid_fits(const pb_model *model);

/* About how many cells the request would give. Builds nothing, and cannot overflow. */
double pb_mesh_estimate_cells(const pb_model *model, const pb_mesh_request *request);

/* The mesh comes connected, with sides, curves, walls and zones, and indexed. Release it whatever
 * the status. */
pb_status pb_mesh_build(const pb_model *model, const pb_mesh_request *request, pb_mesh *mesh,
                        pb_warnings *warnings, pb_error *error);

/* Whether every two neighbouring triangles form a parallelogram. */
bool pb_mesh_is_regular(const pb_mesh *mesh);

/* The most slender cell's longest edge over its least height, by its corners: 1 for a square, 2 for
 * half of one, and 4.25 for half of a 4:1 rectangle. `where` gets its centre, and may be NULL. */
double pb_mesh_worst_aspect(const pb_mesh *mesh, pb_point *where);

#endif
