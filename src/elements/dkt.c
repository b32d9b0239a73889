/* The discrete Kirchhoff triangle (Batoz, Bathe and Ho, 1980).
 *
 * The slopes are quadratic. Across an edge they are linear; along it, at its middle, they are those
 * of the cubic through its ends. The element has no deflection inside the cell: loads and probes
 * take it linear. */
#include "elements/basis.h"
#include "elements/families.h"

static pb_layout layout(const pb_element *element)
{
    (void)element;
    return (pb_layout){.per_vertex = 3};
}

/* Adds the slope field `direction` times a function to one column. */
static void add_slopes(pb_rows *rows, pb_depth depth, int column, pb_point direction,
                       pb_jet function)
{
    rows->of[PB_ROW_WX][column] += direction.x * function.value;
    rows->of[PB_ROW_WY][column] += direction.y * function.value;
    if (depth < PB_CURVATURES)
        return;
    rows->of[PB_ROW_WXX][column] += direction.x * function.x;
    rows->of[PB_ROW_WYY][column] += direction.y * function.y;
    rows->of[PB_ROW_WXY][column] += (direction.x * function.y + direction.y * function.x) / 2;
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    pb_jet area[3];
    pb_area_coordinates(local, area);
    for (int k = 0; k < 3; k++) {
        area[k] = pb_mapped_jet(&basis->map.affine, area[k]);
        rows->of[PB_ROW_W][3 * k + PB_DOF_W] = area[k].value;
        add_slopes(rows, depth, 3 * k + PB_DOF_WX, (pb_point){1, 0}, area[k]);
        add_slopes(rows, depth, 3 * k + PB_DOF_WY, (pb_point){0, 1}, area[k]);
    }

    /* At an edge's middle the cubic's slope exceeds the linear one by
     * 3/2 (w2 - w1) / length - 3/4 (slope1 + slope2); the bubble is 1/4 there. */
    for (int edge = 0; edge < 3; edge++) {
        pb_point chord = pb_cell_chord(&basis->cell, edge);
        pb_point along = pb_scale(1 / pb_dot(chord, chord), chord);
        pb_jet bubble = pb_jet_times(area[edge], area[(edge + 1) % 3]);
        for (int end = 0; end < 2; end++) {
            int corner = 3 * ((edge + end) % 3);
            add_slopes(rows, depth, corner + PB_DOF_W, pb_scale(end ? 6 : -6, along), bubble);
            add_slopes(rows, depth, corner + PB_DOF_WX, pb_scale(-3 * chord.x, along), bubble);
            add_slopes(rows, depth, corner + PB_DOF_WY, pb_scale(-3 * chord.y, along), bubble);
        }
    }
}

const pb_element pb_dkt = {
    .name = "dkt",
    .summary = "discrete Kirchhoff triangle",
    .cell = PB_CELL_TRIANGLE,
    .degree = 1,
    .curvature_degree = 1,
    .complete_degree = 2,
    .rate = 2,
    .smooth_shear = true,
    .layout = layout,
    .evaluate = evaluate,
};
