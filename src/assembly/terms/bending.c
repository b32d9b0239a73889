/* Bending: the strains are the curvatures, and C is the plate's rigidity. */
#include "assembly/terms/term.h"
#include "platform/attributes.h"

static bool covers(const pb_element *element)
{
    (void)element;
    return true;
}

PB_WIDE static void strains(const pb_term_point *point, double (*rows)[PB_DOFS_MAX])
{
    const double *xx = point->rows->of[PB_ROW_WXX], *yy = point->rows->of[PB_ROW_WYY],
                 *xy = point->rows->of[PB_ROW_WXY];
    for (int part = 0; part < 3; part++) {
        const double *root = point->rigidity->root[part];
        double a = point->scale * root[0], b = point->scale * root[1],
               c = 2 * point->scale * root[2];
#pragma omp simd
        for (int i = 0; i < point->basis->count; i++)
            rows[part][i] = a * xx[i] + b * yy[i] + c * xy[i];
    }
}

static void add_to_norm(const pb_rigidity *rigidity, pb_error_norm *norm)
{
    norm->moment += 1 / rigidity->mean;
}

const pb_term pb_bending_term = {
    .strain_count = 3,
    .covers = covers,
    .strains = strains,
    .add_to_norm = add_to_norm,
};
