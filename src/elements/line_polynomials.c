#include "elements/line_polynomials.h"

/* f times the straight line with this value and slope. */
static pb_derivatives times_line(pb_derivatives f, double value, double slope)
{
    for (int k = 3; k > 0; k--)
        f.of[k] = f.of[k] * value + k * f.of[k - 1] * slope;
    f.of[0] *= value;
    return f;
}

static pb_derivatives times_lagrange(pb_derivatives f, int nodes, int i, double length, double t)
{
    int gaps = nodes - 1;
    for (int j = 0; j < nodes; j++)
        if (j != i)
            f = times_line(f, (t * gaps - j) / (i - j), gaps / (length * (i - j)));
    return f;
}

pb_derivatives pb_lagrange_at(int nodes, int i, double length, double t)
{
    return times_lagrange((pb_derivatives){{1}}, nodes, i, length, t);
}

void pb_hermite_at(int nodes, int i, double length, double t, pb_derivatives pair[2])
{
    pb_derivatives squared =
        times_lagrange(pb_lagrange_at(nodes, i, length, t), nodes, i, length, t);
    double node = (double)i / (nodes - 1);
    double slope_at_node = pb_lagrange_at(nodes, i, length, node).of[1];
    double distance = (t - node) * length;
    pair[0] = times_line(squared, 1 - 2 * distance * slope_at_node, -2 * slope_at_node);
    pair[1] = times_line(squared, distance, 1);
}

void pb_add_product(pb_rows *rows, pb_depth depth, int column, const pb_derivatives *f,
                    const pb_derivatives *g)
{
    static const int by_x[PB_ROWS] = {0, 1, 0, 2, 0, 1, 3, 1, 2, 2, 0, 1};
    static const int by_y[PB_ROWS] = {0, 0, 1, 0, 2, 1, 0, 2, 1, 1, 3, 2};
    for (int row = 0; row < (int)depth; row++)
        rows->of[row][column] += f->of[by_x[row]] * g->of[by_y[row]];
}
