/* Transverse shear in Reissner and Mindlin's theory: the strains are grad w less the rotations. */
#include "assembly/terms/term.h"

static bool covers(const pb_element *element)
{
    return element->thick;
}

static void strains(const pb_term_point *point, double (*rows)[PB_DOFS_MAX])
{
    const double *x = point->rows->of[PB_ROW_SHEAR_X], *y = point->rows->of[PB_ROW_SHEAR_Y];
    for (int part = 0; part < 2; part++) {
        pb_point root = pb_scale(point->scale, point->rigidity->shear_root[part]);
        for (int i = 0; i < point->basis->count; i++)
            rows[part][i] = root.x * x[i] + root.y * y[i];
    }
}

static void add_to_norm(const pb_rigidity *rigidity, pb_error_norm *norm)
{
    norm->shear += 2 / (rigidity->shear.xx + rigidity->shear.yy);
}

const pb_term pb_shear_term = {
    .strain_count = 2, .covers = covers, .strains = strains, .add_to_norm = add_to_norm};
