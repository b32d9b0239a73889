/* An element placed on a cell: the workspace in which its functions are evaluated. */
#ifndef PB_BASIS_H
#define PB_BASIS_H

#include "elements/cell_map.h"
#include "elements/element.h"

typedef enum {
    PB_ROW_W,
    PB_ROW_WX,
    PB_ROW_WY,
    PB_ROW_WXX,
    PB_ROW_WYY,
    PB_ROW_WXY,
    PB_ROW_BY_X, /* three rows: wxx, wyy and wxy differentiated by x */
    PB_ROW_BY_Y = PB_ROW_BY_X + 3,
    PB_ROWS = PB_ROW_BY_Y + 3,
    PB_ROW_SHEAR_X = PB_ROW_BY_X, /* of a thick element: dw/dx - wx, as it assumes that strain */
    PB_ROW_SHEAR_Y,
} pb_row;

/* Each row, times the cell's unknowns, is that derivative of the deflection. */
struct pb_rows {
    double of[PB_ROWS][PB_DOFS_MAX];
};

/* One for each thread. */
struct pb_basis {
    const pb_element *element;
    pb_layout layout;
    int corners;
    int shared; /* unknowns of a cell, without the inner ones */
    int count;  /* with them */
    pb_cell cell;
    pb_cell_map map;
    bool prepared;
    pb_rows rows;
    void *state; /* the element's own */
};

/* NULL when memory has run out. */
pb_basis *pb_basis_new(const pb_element *element);
void pb_basis_free(pb_basis *basis);

void pb_basis_place(pb_basis *basis, const pb_cell *cell);
/* At a point of the unit square or triangle. The rows are valid until the next call. */
const pb_rows *pb_basis_evaluate(pb_basis *basis, pb_point local, pb_depth depth);

/* A deflection in each lane is read at many points in three steps. The first turns the cell's
 * unknowns into the form that its element reads most quickly, of up to PB_DOFS_MAX items. */
void pb_basis_expand(pb_basis *basis, pb_depth depth, const pb_lanes *unknowns,
                     pb_lanes *expansion);
/* The second notes the functions at a point, in up to PB_ROWS entries for each unknown. */
void pb_basis_tabulate(pb_basis *basis, pb_point local, pb_depth depth, double *entries);
/* The third sets the first `depth` derivatives there. The expansion may be deeper. */
void pb_basis_read(const pb_basis *basis, const double *entries, pb_depth depth,
                   const pb_lanes *expansion, pb_lanes *derivatives);
/* Whether the entries of this cell hold for every other of which that is true. */
static inline bool pb_basis_has_common_entries(const pb_basis *basis)
{
    return basis->element->tabulate && !basis->map.curved;
}

/* The rows of the strains' parts along functions that are orthonormal on the unit cell, from index
 * 0 on; the first is constant, and the cell a triangle. NULL after the last, and at once if this
 * cell has no such form. */
const pb_rows *pb_basis_component(pb_basis *basis, int index);
/* The outward slope on which moments along an edge act. Valid until the next call. */
const double *pb_basis_edge_slope(pb_basis *basis, int edge, double t);

/* The point at t along an edge of the unit square (4 corners) or triangle (3). */
pb_point pb_local_on_edge(int corners, int edge, double t);
/* Where a cell's unknowns on an edge start. */
static inline int pb_basis_edge_start(const pb_basis *basis, int edge)
{
    return basis->corners * basis->layout.per_vertex + edge * basis->layout.per_edge;
}

#endif
