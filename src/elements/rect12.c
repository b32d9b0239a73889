/* The 12-DOF rectangle (Adini, Clough and Melosh), from its explicit functions: a beam's cubic one
 * way times a rod's linear function the other. */
#include "elements/families.h"
#include "elements/line_polynomials.h"

static pb_layout layout(const pb_element *element)
{
    (void)element;
    return (pb_layout){.per_vertex = 3};
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    pb_point size = basis->cell.corner[2];
    for (int corner = 0; corner < 4; corner++) {
        int i = corner == 1 || corner == 2;
        int j = corner >= 2;
        pb_derivatives rod_x = pb_lagrange_at(2, i, size.x, local.x);
        pb_derivatives rod_y = pb_lagrange_at(2, j, size.y, local.y);
        pb_derivatives beam_x[2];
        pb_derivatives beam_y[2];
        pb_hermite_at(2, i, size.x, local.x, beam_x);
        pb_hermite_at(2, j, size.y, local.y, beam_y);

        /* The deflection's function is beam rod + rod beam - rod rod. */
        for (int k = 0; k < 2; k++)
            beam_y[0].of[k] -= rod_y.of[k];
        pb_add_product(rows, depth, 3 * corner + PB_DOF_W, &beam_x[0], &rod_y);
        pb_add_product(rows, depth, 3 * corner + PB_DOF_W, &rod_x, &beam_y[0]);
        pb_add_product(rows, depth, 3 * corner + PB_DOF_WX, &beam_x[1], &rod_y);
        pb_add_product(rows, depth, 3 * corner + PB_DOF_WY, &rod_x, &beam_y[1]);
    }
}

/* Neighbours share only the slope taken linear between the nodes. A moment that acted on the
 * cell's own slope would fail the patch test. */
static void edge_slope(const pb_basis *basis, int edge, double t, double *row)
{
    pb_point normal = pb_cell_normal(&basis->cell, edge);
    for (int end = 0; end < 2; end++) {
        double *corner = &row[3 * ((edge + end) % 4)];
        corner[PB_DOF_WX] = (end ? t : 1 - t) * normal.x;
        corner[PB_DOF_WY] = (end ? t : 1 - t) * normal.y;
    }
}

const pb_element pb_rect12 = {
    .name = "rect12",
    .summary = "12-DOF rectangle, the incomplete quartic",
    .cell = PB_CELL_RECTANGLE,
    .degree = 3,
    .curvature_degree = 2,
    .complete_degree = 3,
    .rate = 2,
    .smooth_shear = true,
    .layout = layout,
    .evaluate = evaluate,
    .edge_slope = edge_slope,
};
