/* The unknowns and functions of the triangles that hhj.h defines. */
#include "elements/hhj.h"

#include <string.h>

#include "base/dense.h"
#include "elements/families.h"

static pb_layout layout(const pb_element *element)
{
    int degree = element->degree;
    pb_layout dofs = {.per_vertex = 1, .inner = (degree - 1) * (degree - 2) / 2};
    pb_nodal_triangle nodal = pb_nodal_triangle_of(degree);
    for (int k = 1; k < degree; k++)
        dofs.edge[dofs.per_edge++] = (pb_edge_dof){PB_DOF_W, nodal.node[k]};
    pb_gauss gauss = pb_gauss_rule(degree);
    for (int k = 0; k < degree; k++)
        dofs.edge[dofs.per_edge++] = (pb_edge_dof){PB_DOF_WN, gauss.at[k]};
    if (!element->thick)
        return dofs;
    nodal = pb_nodal_triangle_of(degree - 1);
    for (int k = 0; k < degree; k++)
        dofs.edge[dofs.per_edge++] = (pb_edge_dof){PB_DOF_SHEAR, nodal.node[k]};
    dofs.inner += degree * (degree - 2);
    return dofs;
}

static void open_element(pb_basis *basis)
{
    pb_hhj_workspace *work = basis->state;
    int degree = basis->element->degree;
    work->terms = PB_TRIANGLE_TERMS(degree - 1);
    for (int corner = 0; corner < 3; corner++)
        work->column[work->functions++] = corner;
    for (int edge = 0; edge < 3; edge++)
        for (int k = 0; k < degree - 1; k++)
            work->column[work->functions++] = pb_basis_edge_start(basis, edge) + k;
    int column = basis->shared;
    while (work->functions < PB_TRIANGLE_TERMS(degree))
        work->column[work->functions++] = column++;
    work->deflections = work->functions;
    work->slope_nodes = pb_gauss_rule(degree);
    if (!basis->element->thick)
        return;
    work->strain = pb_nedelec_of(degree - 1);
    for (int edge = 0; edge < 3; edge++)
        for (int k = 0; k < degree; k++)
            work->column[work->functions++] = pb_basis_edge_start(basis, edge + 1) - degree + k;
    while (column < basis->count)
        work->column[work->functions++] = column++;
}

void pb_hhj_functions_at(const pb_basis *basis, pb_point local, pb_jet *functions)
{
    const pb_hhj_workspace *work = basis->state;
    pb_nodal_triangle_at(&basis->map.nodal, local, functions);
    if (basis->element->thick)
        pb_nedelec_at(&work->strain, local, -1, &functions[work->deflections]);
}

void pb_hhj_terms_at(const pb_basis *basis, const pb_mapped *mapped, pb_jet *terms)
{
    pb_point straight = pb_mapped_step(&basis->map.affine, pb_mapped_point(mapped));
    pb_orthonormal_triangle_at(basis->element->degree - 1, straight, terms);
}

pb_point pb_hhj_edge_tangent(const pb_basis *basis, int edge, double t)
{
    pb_mapped mapped = pb_cell_map_at(&basis->map, pb_local_on_edge(3, edge, t));
    pb_point step = pb_subtract(pb_local_on_edge(3, edge, 1), pb_local_on_edge(3, edge, 0));
    return (pb_point){mapped.x.x * step.x + mapped.x.y * step.y,
                      mapped.y.x * step.x + mapped.y.y * step.y};
}

/* It is the slope times the edge's speed that is a polynomial. A rigid rotation then has no
 * curvature on a curved cell either. */
void pb_hhj_edge_slope(const pb_basis *basis, int edge, double t, double *row)
{
    const pb_gauss *nodes = &((const pb_hhj_workspace *)basis->state)->slope_nodes;
    double *slopes = &row[pb_basis_edge_start(basis, edge) + nodes->count - 1];
    double speed = basis->map.curved ? pb_length(pb_hhj_edge_tangent(basis, edge, t)) : 1;
    for (int k = 0; k < nodes->count; k++) {
        slopes[k] = basis->map.curved
                        ? pb_length(pb_hhj_edge_tangent(basis, edge, nodes->at[k])) / speed
                        : 1;
        for (int j = 0; j < nodes->count; j++)
            if (j != k)
                slopes[k] *= (t - nodes->at[j]) / (nodes->at[k] - nodes->at[j]);
    }
}

static void to_gradients(int count, const pb_jet *functions, const pb_mapped *mapped,
                         double gradients[PB_SLOPES][PB_TRIANGLE_TERMS_MAX])
{
    pb_point u = mapped->by_u;
    pb_point v = mapped->by_v;
    for (int j = 0; j < count; j++) {
        gradients[0][j] = functions[j].value;
        gradients[1][j] = functions[j].x * u.x + functions[j].y * v.x;
        gradients[2][j] = functions[j].x * u.y + functions[j].y * v.y;
    }
}

/* The terms of H, and their derivatives by x and by y. */
static void factors_at(const pb_basis *basis, const pb_mapped *mapped,
                       double factors[PB_SLOPES][PB_TRIANGLE_TERMS_MAX])
{
    pb_jet terms[PB_HHJ_TERMS_MAX];
    pb_hhj_terms_at(basis, mapped, terms);
    to_gradients(((const pb_hhj_workspace *)basis->state)->terms, terms, &basis->map.affine,
                 factors);
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    const pb_hhj_workspace *work = basis->state;
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_jet functions[PB_HHJ_FUNCTIONS_MAX];
    pb_hhj_functions_at(basis, local, functions);
    for (int j = 0; j < work->functions; j++) {
        int column = work->column[j];
        pb_point slope = pb_mapped_gradient(&mapped, (pb_point){functions[j].x, functions[j].y});
        rows->of[PB_ROW_W][column] = functions[j].value;
        rows->of[PB_ROW_WX][column] = slope.x;
        rows->of[PB_ROW_WY][column] = slope.y;
        if (depth == PB_SHEARS && j >= work->deflections) {
            rows->of[PB_ROW_SHEAR_X][column] = -slope.x;
            rows->of[PB_ROW_SHEAR_Y][column] = -slope.y;
        }
    }
    double factors[PB_SLOPES][PB_TRIANGLE_TERMS_MAX];
    if (depth < PB_CURVATURES)
        return;
    factors_at(basis, &mapped, factors);
    for (int row = 0; row < (depth < PB_GRADIENTS ? 3 : 9); row++)
        pb_dense_combine(work->terms, factors[row / 3], basis->count, 3 * basis->count,
                         &work->curvature[row % 3 * basis->count], rows->of[PB_ROW_WXX + row]);
}

static bool component(const pb_basis *basis, int index, pb_rows *rows)
{
    const pb_hhj_workspace *work = basis->state;
    int count = basis->count;
    if (basis->map.curved || index == work->terms)
        return false;
    for (int part = 0; part < 3; part++)
        memcpy(rows->of[PB_ROW_WXX + part], &work->curvature[(3 * index + part) * count],
               (size_t)count * sizeof(double));
    const double *table = &work->strain_tables[2 * index * count];
    for (int i = 0; basis->element->thick && i < count; i++) {
        pb_point strain =
            pb_mapped_gradient(&basis->map.affine, (pb_point){table[i], table[count + i]});
        rows->of[PB_ROW_SHEAR_X][i] = strain.x;
        rows->of[PB_ROW_SHEAR_Y][i] = strain.y;
    }
    return true;
}

#define TRIANGLE(p)                                                                                \
    .cell = PB_CELL_TRIANGLE, .order = (p), .degree = (p), .curvature_degree = (p)-1,              \
    .complete_degree = (p) == 1 ? 2 : (p), .rate = (p) + 1, .curved = (p) > 1,                     \
    .smooth_shear = (p) == 1, .layout = layout, .state_size = sizeof(pb_hhj_workspace),            \
    .open = open_element, .prepare = pb_hhj_prepare, .evaluate = evaluate,                         \
    .edge_slope = pb_hhj_edge_slope, .mapped = true, .expand = pb_hhj_expand,                      \
    .tabulate = pb_hhj_tabulate, .read = pb_hhj_read, .component = component
#define HHJ(p)                                                                                     \
    .name = "hhj" #p, .summary = "Hellan-Herrmann-Johnson triangle of degree " #p, TRIANGLE(p)
#define TDNNS(p)                                                                                   \
    .name = "tdnns" #p, .summary = "thick TDNNS triangle of degree " #p, .thick = true, TRIANGLE(p)

const pb_element pb_hhj[] = {{HHJ(1), .alias = "morley"}, {HHJ(2)}, {HHJ(3)}, {HHJ(4)}, {HHJ(5)}};
const pb_element pb_hhj_beyond = {HHJ(6)};
const pb_element pb_tdnns[] = {{TDNNS(2)}, {TDNNS(3)}, {TDNNS(4)}, {TDNNS(5)}};
const pb_element pb_tdnns_beyond = {TDNNS(6)};
