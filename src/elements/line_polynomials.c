#include "elements/line_polynomials.h"

/* f times the straight line with this value and slope. */
static inline pb_derivatives times_line(pb_derivatives f, double value, double slope)
{
#pragma GCC unroll 3
    for (int k = 3; k > 0; k--)
        f.of[k] = f.of[k] * value + k * f.of[k - 1] * slope;
    f.of[0] *= value;
    return f;
}

pb_derivatives pb_lagrange_at(int nodes, int i, double length, double t)
{
    int gaps = nodes - 1;
    pb_derivatives f = {{1}};
    double divisor = 1, rate = gaps / length;
    for (int j = 0; j < nodes; j++)
        if (j != i) {
            f = times_line(f, t * gaps - j, rate);
            divisor *= i - j;
        }
    for (int k = 0; k < 4; k++)
        f.of[k] /= divisor;
    return f;
}

void pb_hermite_at(int nodes, int i, double length, double t, pb_derivatives pair[2])
{
    static const double harmonic[] = {0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60};
    pb_derivatives lagrange = pb_lagrange_at(nodes, i, length, t);
    const double *f = lagrange.of;
    pb_derivatives squared = {{f[0] * f[0], 2 * f[0] * f[1], 2 * (f[0] * f[2] + f[1] * f[1]),
                               2 * f[0] * f[3] + 6 * f[1] * f[2]}};
    double node = (double)i / (nodes - 1);
    /* Lagrange's polynomial has the slope of the sum of 1 / (i - j) at its own node. */
    double slope_at_node = (nodes - 1) / length * (harmonic[i] - harmonic[nodes - 1 - i]);
    double distance = (t - node) * length;
    pair[0] = times_line(squared, 1 - 2 * distance * slope_at_node, -2 * slope_at_node);
    pair[1] = times_line(squared, distance, 1);
}

void pb_add_product(pb_rows *rows, pb_depth depth, int column, const pb_derivatives *f,
                    const pb_derivatives *g)
{
    for (int row = 0; row < (int)depth; row++)
        rows->of[row][column] += f->of[pb_row_by_x[row]] * g->of[pb_row_by_y[row]];
}
