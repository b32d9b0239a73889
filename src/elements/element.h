/* An element is a map from a cell's unknowns to deflection, slopes and curvatures at a point, and
 * a description of those unknowns. Stiffness, loads, supports and results are shared code. */
#ifndef PB_ELEMENT_H
#define PB_ELEMENT_H

#include <stddef.h>

#include "base/lanes.h"
#include "base/quadrature.h"
#include "mesh/mesh.h"

enum {
    PB_DOFS_MAX = 144,     /* of one cell: hermite20 */
    PB_EDGE_DOFS_MAX = 17, /* inside one edge */
};

/* What an unknown means. The last two change sign between the cells that share an edge. */
typedef enum {
    PB_DOF_W,
    PB_DOF_WX,
    PB_DOF_WY,
    PB_DOF_WXY,
    PB_DOF_WN,    /* the slope out of the cell, across an edge */
    PB_DOF_SHEAR, /* the shear strain along an edge, anticlockwise, times the edge's length */
} pb_dof_kind;

typedef struct {
    pb_dof_kind kind;
    double at; /* along the edge, anticlockwise round the cell; symmetric about 1/2 as a set */
} pb_edge_dof;

/* A cell's unknowns come in this order: its corners', its edges', the deflections at its
 * neighbours' far corners, and the inner ones, which are condensed. */
typedef struct {
    int per_vertex; /* the first so many of w, wx, wy, wxy */
    int per_edge;
    pb_edge_dof edge[PB_EDGE_DOFS_MAX];
    int neighbours;
    int inner;
} pb_layout;

/* Whether each edge has one node like a corner's, whose slopes can be given axes of their own. */
static inline bool pb_edges_turn(const pb_layout *layout)
{
    return layout->per_edge == 3 && layout->edge[PB_DOF_WX].kind == PB_DOF_WX;
}

static inline bool pb_has_strain_unknowns(const pb_layout *layout)
{
    return layout->per_edge > 0 && layout->edge[layout->per_edge - 1].kind == PB_DOF_SHEAR;
}

/* How much to evaluate. Each value is a number of rows: see pb_row. */
typedef enum {
    PB_SLOPES = 3,
    PB_CURVATURES = 6,
    PB_SHEARS = 8, /* of a thick element, which has these instead of gradients */
    PB_GRADIENTS = 12,
} pb_depth;

typedef struct pb_basis pb_basis;
typedef struct pb_rows pb_rows;
typedef struct pb_element pb_element;

struct pb_element {
    const char *name;
    const char *alias; /* may be NULL */
    const char *summary;
    pb_cell_kind cell;
    int order;      /* within its family: a Hermite side's nodes, an HHJ triangle's degree */
    bool thick;     /* Reissner and Mindlin: its slopes are rotations, and it has shear strains */
    bool published; /* the paper's form, where that differs from the mended one */

    int degree; /* of the deflection: in each variable on rectangles, total on triangles */
    int curvature_degree; /* likewise */
    int complete_degree;  /* every polynomial deflection up to this degree has exact curvatures */
    int rate;             /* a smooth deflection's error falls as h to this power; 0: it does not */
    bool curved;          /* follows curved edges, with polynomials of `degree` */
    bool smooth_shear;    /* its curvatures are too poor to differentiate */
    bool mapped;          /* the row of w at a local point is the same on every cell */
    bool needs_regular_mesh;

    pb_layout (*layout)(const pb_element *element);
    /* Optional: the size of basis->state, its set-up for the element, and for each cell. */
    size_t state_size;
    void (*open)(pb_basis *basis);
    void (*prepare)(pb_basis *basis);
    /* Adds to zeroed rows, at a point of the unit square or triangle. `prepare` has run if
     * curvatures are asked for. Gradients are never asked of an element with smooth_shear. */
    void (*evaluate)(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows);
    /* The zeroed row of the outward slope that the cell shares with its neighbour, at t along an
     * edge. NULL: the slope that `evaluate` gives. */
    void (*edge_slope)(const pb_basis *basis, int edge, double t, double *row);

    /* Optional short cuts, which give what `evaluate` would: see the functions of these names in
     * basis.h. An element has all of the first three, or none. Its entries for a point of one
     * straight cell hold for every other. */
    void (*expand)(const pb_basis *basis, pb_depth depth, const pb_lanes *unknowns,
                   pb_lanes *expansion);
    void (*tabulate)(const pb_basis *basis, pb_point local, pb_depth depth, double *entries);
    void (*read)(const pb_basis *basis, const double *entries, pb_depth depth,
                 const pb_lanes *expansion, pb_lanes *derivatives);
    bool (*component)(const pb_basis *basis, int index, pb_rows *rows);
};

/* The degree in x and y together to which the deflection should be integrated. A curved cell's
 * functions are not quite polynomials in x and y, so they get two more. */
static inline int pb_total_degree(const pb_element *element)
{
    return element->cell == PB_CELL_TRIANGLE ? element->degree + 2 * element->curved
                                             : 2 * element->degree;
}

/* The degree to which the stiffness is integrated on the element's most general cell. */
static inline int pb_curved_degree(const pb_element *element)
{
    return 2 * element->curvature_degree + 4 * element->curved;
}

/* The rule for a polynomial of this degree on the element's unit cell. */
static inline int pb_cell_rule(const pb_element *element, int degree, pb_sample *samples)
{
    return element->cell == PB_CELL_TRIANGLE ? pb_triangle_rule(degree, samples)
                                             : pb_square_rule(degree, samples);
}

/* The rows that carry strain energy end here. */
static inline pb_depth pb_strain_depth(const pb_element *element)
{
    return element->thick ? PB_SHEARS : PB_CURVATURES;
}

int pb_element_count(void);
const pb_element *pb_element_at(int index);
/* By name or alias, in any letter case; NULL if there is none. */
const pb_element *pb_element_find(const char *name);
/* The element whose solution shows the error of this one's. */
const pb_element *pb_reference_element(const pb_element *element);
/* The triangle that follows curves and converges at this rate, from 3 to 7. */
const pb_element *pb_triangle_of_rate(int rate);

#endif
