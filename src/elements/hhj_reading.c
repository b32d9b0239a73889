/* Reads a few deflections at many points, without forming rows.
 *
 * Expanded, a deflection is the plain coefficients of w, then the three components of H for each
 * term, then the plain coefficients of each local component of the shear strain. */
#include <string.h>

#include "base/dense.h"
#include "elements/hhj.h"

/* A point's entries start with the gradients of the local coordinates. Then come the value and the
 * two local slopes of each function of w, the same of each term, and the same of the strain's
 * functions. */
enum {
    MAP_ENTRIES = 4,
};

static void expand_strain(const pb_hhj_workspace *work, const pb_lanes *unknowns, pb_lanes *by_u)
{
    pb_lanes *by_v = &by_u[work->terms];
    memset(by_u, 0, 2 * (size_t)work->terms * sizeof *by_u);
    for (int j = 0; j < work->strain.count; j++) {
        pb_lanes amount = unknowns[work->column[work->deflections + j]];
        by_u[work->strain.scalar[j]] += amount * work->strain.vector[j].x;
        by_v[work->strain.scalar[j]] += amount * work->strain.vector[j].y;
    }
    pb_nodal_to_plain(&work->strain.nodal, by_u);
    pb_nodal_to_plain(&work->strain.nodal, by_v);
}

PB_WIDE void pb_hhj_expand(const pb_basis *basis, pb_depth depth, const pb_lanes *unknowns,
                           pb_lanes *expansion)
{
    const pb_hhj_workspace *work = basis->state;
    for (int j = 0; j < work->deflections; j++)
        expansion[j] = unknowns[work->column[j]];
    pb_nodal_to_plain(&basis->map.nodal, expansion);
    if (depth >= PB_CURVATURES)
        pb_dense_apply(3 * work->terms, basis->count, work->curvature, unknowns,
                       &expansion[work->deflections]);
    if (basis->element->thick)
        expand_strain(work, unknowns, &expansion[work->deflections + 3 * work->terms]);
}

void pb_hhj_tabulate(const pb_basis *basis, pb_point local, pb_depth depth, double *entries)
{
    const pb_hhj_workspace *work = basis->state;
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    memcpy(entries, (double[]){mapped.by_u.x, mapped.by_u.y, mapped.by_v.x, mapped.by_v.y},
           MAP_ENTRIES * sizeof *entries);
    double *of_w = &entries[MAP_ENTRIES], *of_terms = &of_w[3 * work->deflections];
    pb_plain_triangle_at(&basis->map.nodal, local, of_w);
    if (basis->element->thick)
        pb_plain_triangle_at(&work->strain.nodal, local, &of_terms[3 * work->terms]);
    if (depth < PB_CURVATURES)
        return;
    pb_point straight =
        basis->map.curved ? pb_mapped_step(&basis->map.affine, pb_mapped_point(&mapped)) : local;
    pb_orthonormal_slopes_at(basis->element->degree - 1, straight, of_terms);
}

/* Turns derivatives by the local coordinates into those by x and y. */
static inline void map_gradient(pb_point by_u, pb_point by_v, pb_lanes *first, pb_lanes *second)
{
    pb_lanes u = *first, v = *second;
    *first = u * by_u.x + v * by_v.x;
    *second = u * by_u.y + v * by_v.y;
}

/* The sums of `width` components, for each of the first `rows` of a function's three entries. */
PB_LANEWISE void sum_functions(int count, int rows, int width, const double *entries,
                               const pb_lanes *coefficients, pb_lanes *derivatives)
{
    pb_lanes sums[9] = {{0}};
    for (int j = 0; j < count; j++) {
#pragma GCC unroll 9
        for (int i = 0; i < rows * width; i++)
            sums[i] += entries[3 * j + i / width] * coefficients[width * j + i % width];
    }
#pragma GCC unroll 9
    for (int i = 0; i < rows * width; i++)
        derivatives[i] = sums[i];
}

PB_WIDE void pb_hhj_read(const pb_basis *basis, const double *entries, pb_depth depth,
                         const pb_lanes *expansion, pb_lanes *derivatives)
{
    const pb_hhj_workspace *work = basis->state;
    const pb_mapped *affine = &basis->map.affine;
    pb_point by_u = basis->map.curved ? (pb_point){entries[0], entries[1]} : affine->by_u;
    pb_point by_v = basis->map.curved ? (pb_point){entries[2], entries[3]} : affine->by_v;
    const double *of_w = &entries[MAP_ENTRIES], *of_terms = &of_w[3 * work->deflections];
    const pb_lanes *curvature = &expansion[work->deflections];

    sum_functions(work->deflections, 3, 1, of_w, expansion, derivatives);
    map_gradient(by_u, by_v, &derivatives[PB_ROW_WX], &derivatives[PB_ROW_WY]);
    if (depth == PB_GRADIENTS) {
        sum_functions(work->terms, 3, 3, of_terms, curvature, &derivatives[PB_ROW_WXX]);
        for (int part = 0; part < 3; part++)
            map_gradient(affine->by_u, affine->by_v, &derivatives[PB_ROW_BY_X + part],
                         &derivatives[PB_ROW_BY_Y + part]);
    } else if (depth >= PB_CURVATURES) {
        sum_functions(work->terms, 1, 3, of_terms, curvature, &derivatives[PB_ROW_WXX]);
    }
    if (!basis->element->thick)
        return;

    /* The slopes less the shear strain are the rotations. */
    pb_lanes strain[2];
    for (int part = 0; part < 2; part++)
        sum_functions(work->terms, 1, 1, &of_terms[3 * work->terms],
                      &curvature[(3 + part) * work->terms], &strain[part]);
    map_gradient(by_u, by_v, &strain[0], &strain[1]);
    for (int part = 0; part < 2; part++) {
        derivatives[PB_ROW_WX + part] -= strain[part];
        if (depth == PB_SHEARS)
            derivatives[PB_ROW_SHEAR_X + part] = strain[part];
    }
}
