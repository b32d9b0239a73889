#include "assembly/rigidity.h"

/* Cholesky's method. */
static void find_root(pb_rigidity *rigidity)
{
    for (int i = 0; i < 3; i++)
        for (int j = i; j < 3; j++) {
            double rest = rigidity->matrix[i][j];
            for (int k = 0; k < i; k++)
                rest -= rigidity->root[k][i] * rigidity->root[k][j];
            rigidity->root[i][j] = i == j ? sqrt(rest) : rest / rigidity->root[i][i];
        }
}

pb_rigidity pb_rigidity_of(const pb_material *material, double thickness)
{
    double nu = material->poisson;
    double d = material->young * thickness * thickness * thickness / (12 * (1 - nu * nu));
    pb_rigidity rigidity = {
        .thickness = thickness,
        .matrix = {{d, d * nu, 0}, {d * nu, d, 0}, {0, 0, d * (1 - nu) / 2}},
    };
    find_root(&rigidity);
    return rigidity;
}
