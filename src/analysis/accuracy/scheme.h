/* How a run to a tolerance meshes for its element. A triangular element is solved on the triangles
 * that are bisected, and a quadrilateral one on cells that are cut from them. Rectangles are
 * halved. */
#ifndef PB_SCHEME_H
#define PB_SCHEME_H

#include "analysis/accuracy/focus.h"
#include "analysis/plan.h"

typedef struct {
    /* Makes the element's cells, and keeps the numbers of the triangles' nodes. Release the mesh
     * whatever the status. NULL if they are the triangles themselves. */
    pb_status (*cut)(const pb_model *model, const pb_plan *plan, const pb_mesh *triangles,
                     pb_mesh *mesh, pb_error *error);
    /* Turns a copy of a solution's mesh into that of its reference, with each focus's `layers`. */
    pb_status (*refine_for_reference)(const pb_problem *problem, const pb_solved *solved,
                                      const pb_foci *foci, pb_mesh *mesh, pb_error *error);
    bool steady_shear; /* a thick plate's shear forces scatter little enough to guide refinement */
    bool finer_at_probes; /* the reference has smaller cells there than elsewhere */
    double cells_held; /* in memory at once, by the next trial and the best, for each of a mesh's */
    double field_floor; /* see PB_BOUND_FIELD */
} pb_scheme;

extern const pb_scheme pb_triangle_scheme, pb_quadrilateral_scheme, pb_rectangle_scheme;

static inline const pb_scheme *pb_scheme_of(const pb_element *element)
{
    if (element->cell == PB_CELL_TRIANGLE)
        return &pb_triangle_scheme;
    return element->cell == PB_CELL_RECTANGLE ? &pb_rectangle_scheme : &pb_quadrilateral_scheme;
}

#endif
