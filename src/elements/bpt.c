/* The basic plate triangle (Onate and Cervera, 1993): one deflection at each node.
 *
 * The deflection is linear. Equation 8 gives a constant curvature from the slopes round the cell,
 * and equation 27 takes each as the mean of the two cells that meet there. The cell's own gradient
 * adds nothing round a closed outline, and the slope along an edge is shared, which leaves
 *
 *     area * curvature = sum over the edges of length * (edge's slope - own slope) n n.
 *
 * On a free or simply supported edge the paper takes the cell's own slope (equation 44), which
 * leaves a moment across the edge. The mended element makes that slope an inner unknown: condensing
 * it gives the edge the applied moment, or none. */
#include "elements/basis.h"
#include "elements/families.h"

enum {
    FAR = 3,   /* the first of the neighbours' deflections */
    HINGE = 6, /* the first of the edges' own slopes */
    DOFS = 9,
};

static pb_layout layout(const pb_element *element)
{
    return (pb_layout){.per_vertex = 1, .neighbours = 3, .inner = element->published ? 0 : 3};
}

/* Adds `share` of the slope along `normal` of the plane through three points. */
static void add_plane_slope(const pb_point point[3], const int column[3], pb_point normal,
                            double share, double *row)
{
    double twice_area = pb_cross(pb_subtract(point[1], point[0]), pb_subtract(point[2], point[0]));
    for (int k = 0; k < 3; k++) {
        pb_point opposite = pb_subtract(point[(k + 1) % 3], point[(k + 2) % 3]);
        row[column[k]] += share * pb_dot(pb_right_of(opposite), normal) / twice_area;
    }
}

static void add_own_slope(const pb_cell *cell, pb_point direction, double share, double *row)
{
    add_plane_slope(cell->corner, (const int[]){0, 1, 2}, direction, share, row);
}

static void edge_slope(const pb_basis *basis, int edge, double t, double *row)
{
    (void)t;
    const pb_cell *cell = &basis->cell;
    pb_point normal = pb_cell_normal(cell, edge);
    int next = (edge + 1) % 3;
    switch (cell->across[edge]) {
    case PB_ACROSS_CELL: /* equations 37 and 38 */
        add_own_slope(cell, normal, 0.5, row);
        add_plane_slope((const pb_point[]){cell->corner[edge], cell->corner[next], cell->far[edge]},
                        (const int[]){edge, next, FAR + edge}, normal, 0.5, row);
        break;
    case PB_ACROSS_HINGE:
        if (basis->element->published)
            add_own_slope(cell, normal, 1, row);
        else
            row[HINGE + edge] = 1;
        break;
    case PB_ACROSS_HELD_SLOPE: /* equations 47, 48 and 52 */
        break;
    }
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    const pb_cell *cell = &basis->cell;
    rows->of[PB_ROW_W][0] = 1 - local.x - local.y;
    rows->of[PB_ROW_W][1] = local.x;
    rows->of[PB_ROW_W][2] = local.y;
    add_own_slope(cell, (pb_point){1, 0}, 1, rows->of[PB_ROW_WX]);
    add_own_slope(cell, (pb_point){0, 1}, 1, rows->of[PB_ROW_WY]);

    double area = basis->map.affine.jacobian / 2;
    for (int edge = 0; depth >= PB_CURVATURES && edge < 3; edge++) {
        pb_point normal = pb_cell_normal(cell, edge);
        double kink[DOFS] = {0};
        edge_slope(basis, edge, 0.5, kink);
        add_own_slope(cell, normal, -1, kink);
        double weight = pb_length(pb_cell_chord(cell, edge)) / area;
        for (int i = 0; i < basis->count; i++) {
            rows->of[PB_ROW_WXX][i] += weight * kink[i] * normal.x * normal.x;
            rows->of[PB_ROW_WYY][i] += weight * kink[i] * normal.y * normal.y;
            rows->of[PB_ROW_WXY][i] += weight * kink[i] * normal.x * normal.y;
        }
    }
}

#define BPT                                                                                        \
    .cell = PB_CELL_TRIANGLE, .degree = 1, .complete_degree = 2, .smooth_shear = true,             \
    .needs_regular_mesh = true, .layout = layout, .evaluate = evaluate, .edge_slope = edge_slope

const pb_element pb_bpt = {
    BPT,
    .name = "bpt",
    .summary = "one-DOF triangle, with no moment left across its edges",
    .rate = 2,
};

const pb_element pb_bpt_published = {
    BPT,
    .name = "bpt-published",
    .summary = "one-DOF triangle as published",
    .published = true,
    .rate = 1,
};
