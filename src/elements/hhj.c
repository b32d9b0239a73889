/* Hellan-Herrmann-Johnson triangles of degree p, hybridised; p = 1 is Morley's.
 *
 * The unknowns are a continuous deflection w of degree p and, on each edge, a slope s across it of
 * degree p - 1. The curvature is the tensor H of degree p - 1 for which
 *
 *     integral of H : T  =  integral of grad grad w : T  +  edge integral of (s - dw/dn) T_nn
 *
 * for every symmetric T of that degree. On a curved cell w is isoparametric, while H and T stay
 * polynomials in x and y. */
#include <string.h>

#include "base/dense.h"
#include "base/quadrature.h"
#include "elements/basis.h"
#include "elements/families.h"

enum {
    DEGREE_MAX = PB_TRIANGLE_DEGREE_MAX,
    TERMS_MAX = PB_TRIANGLE_TERMS(DEGREE_MAX - 1), /* of each component of H */
    DOFS_MAX = PB_TRIANGLE_TERMS_MAX + 3 * DEGREE_MAX,
};

typedef struct {
    int count;
    pb_sample inside[PB_RULE_MAX];
    pb_gauss along;
} rules;

typedef struct {
    int terms, functions;
    int column[PB_TRIANGLE_TERMS_MAX]; /* of each function of w among the cell's unknowns */
    pb_gauss slope_nodes;
    rules straight, curved;
    /* For the cell: `terms` rows, each with wxx, wyy and wxy for every unknown. */
    double curvature[TERMS_MAX * 3 * DOFS_MAX];
    double mass[TERMS_MAX * TERMS_MAX];
} workspace;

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
    return dofs;
}

static void make_rules(int degree, rules *made)
{
    made->count = pb_triangle_rule(degree, made->inside);
    made->along = pb_gauss_rule(degree / 2 + 1);
}

static void open_element(pb_basis *basis)
{
    workspace *work = basis->state;
    int degree = basis->element->degree;
    work->terms = PB_TRIANGLE_TERMS(degree - 1);
    for (int corner = 0; corner < 3; corner++)
        work->column[work->functions++] = corner;
    for (int edge = 0; edge < 3; edge++)
        for (int k = 0; k < degree - 1; k++)
            work->column[work->functions++] = pb_basis_edge_start(basis, edge) + k;
    for (int column = basis->shared; column < basis->count; column++)
        work->column[work->functions++] = column;
    work->slope_nodes = pb_gauss_rule(degree);
    make_rules(2 * degree - 2, &work->straight);
    make_rules(pb_curved_degree(basis->element), &work->curved);
}

static void deflections_at(const pb_basis *basis, pb_point local, const pb_mapped *mapped,
                           pb_jet *functions)
{
    const workspace *work = basis->state;
    pb_nodal_triangle_at(&basis->map.nodal, local, functions);
    for (int j = 0; j < work->functions; j++)
        functions[j] = pb_mapped_jet(mapped, functions[j]);
}

/* The polynomials of H, differentiated in the coordinates of the straight triangle. */
static void terms_at(const pb_basis *basis, const pb_mapped *mapped, pb_jet *terms)
{
    pb_point straight = pb_mapped_step(&basis->map.affine, pb_mapped_point(mapped));
    pb_orthonormal_triangle_at(basis->element->degree - 1, straight, terms);
}

/* The derivative of the position by an edge's parameter. */
static pb_point edge_tangent(const pb_basis *basis, int edge, double t)
{
    pb_mapped mapped = pb_cell_map_at(&basis->map, pb_local_on_edge(3, edge, t));
    pb_point step = pb_subtract(pb_local_on_edge(3, edge, 1), pb_local_on_edge(3, edge, 0));
    return (pb_point){mapped.x.x * step.x + mapped.x.y * step.y,
                      mapped.y.x * step.x + mapped.y.y * step.y};
}

/* It is the slope times the edge's speed that is a polynomial. A rigid rotation then has no
 * curvature on a curved cell either. */
static void edge_slope(const pb_basis *basis, int edge, double t, double *row)
{
    const pb_gauss *nodes = &((const workspace *)basis->state)->slope_nodes;
    double *slopes = &row[pb_basis_edge_start(basis, edge) + nodes->count - 1];
    double speed = basis->map.curved ? pb_length(edge_tangent(basis, edge, t)) : 1;
    for (int k = 0; k < nodes->count; k++) {
        slopes[k] =
            basis->map.curved ? pb_length(edge_tangent(basis, edge, nodes->at[k])) / speed : 1;
        for (int j = 0; j < nodes->count; j++)
            if (j != k)
                slopes[k] *= (t - nodes->at[j]) / (nodes->at[k] - nodes->at[j]);
    }
}

/* Adds one point's share of the right-hand side; `tensor` is laid out as a row of `curvature`. */
static void test_against_terms(pb_basis *basis, const pb_jet *terms, double weight,
                               const double *tensor)
{
    workspace *work = basis->state;
    int width = 3 * basis->count;
    for (int m = 0; m < work->terms; m++)
        pb_axpy(width, weight * terms[m].value, tensor, &work->curvature[m * width]);
}

static void integrate_inside(pb_basis *basis, pb_sample sample)
{
    workspace *work = basis->state;
    pb_mapped mapped = pb_cell_map_at(&basis->map, sample.at);
    pb_jet functions[PB_TRIANGLE_TERMS_MAX];
    pb_jet terms[TERMS_MAX];
    deflections_at(basis, sample.at, &mapped, functions);
    terms_at(basis, &mapped, terms);

    double tensor[3 * DOFS_MAX];
    memset(tensor, 0, 3 * (size_t)basis->count * sizeof *tensor);
    for (int j = 0; j < work->functions; j++) {
        tensor[work->column[j]] = functions[j].xx;
        tensor[basis->count + work->column[j]] = functions[j].yy;
        tensor[2 * basis->count + work->column[j]] = functions[j].xy;
    }
    double weight = sample.weight * mapped.jacobian / basis->map.affine.jacobian;
    test_against_terms(basis, terms, weight, tensor);
    for (int m = 0; basis->map.curved && m < work->terms; m++)
        for (int n = 0; n < work->terms; n++)
            work->mass[m * work->terms + n] += weight * terms[m].value * terms[n].value;
}

static void integrate_edge(pb_basis *basis, int edge, double t, double weight)
{
    const workspace *work = basis->state;
    pb_point local = pb_local_on_edge(3, edge, t);
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_jet functions[PB_TRIANGLE_TERMS_MAX];
    pb_jet terms[TERMS_MAX];
    deflections_at(basis, local, &mapped, functions);
    terms_at(basis, &mapped, terms);

    pb_point tangent = edge_tangent(basis, edge, t);
    pb_point normal = pb_unit(pb_right_of(tangent));
    double kink[DOFS_MAX] = {0};
    edge_slope(basis, edge, t, kink);
    for (int j = 0; j < work->functions; j++)
        kink[work->column[j]] = -(functions[j].x * normal.x + functions[j].y * normal.y);

    double tensor[3 * DOFS_MAX];
    for (int i = 0; i < basis->count; i++) {
        tensor[i] = kink[i] * normal.x * normal.x;
        tensor[basis->count + i] = kink[i] * normal.y * normal.y;
        tensor[2 * basis->count + i] = kink[i] * normal.x * normal.y;
    }
    test_against_terms(basis, terms, weight * pb_length(tangent) / basis->map.affine.jacobian,
                       tensor);
}

/* Solves the defining equation for H. On a straight cell the terms are orthonormal already. */
static void prepare(pb_basis *basis)
{
    workspace *work = basis->state;
    const rules *rule = basis->map.curved ? &work->curved : &work->straight;
    memset(work->curvature, 0, (size_t)(work->terms * 3 * basis->count) * sizeof(double));
    memset(work->mass, 0, (size_t)(work->terms * work->terms) * sizeof(double));

    for (int i = 0; i < rule->count; i++)
        integrate_inside(basis, rule->inside[i]);
    for (int edge = 0; edge < 3; edge++)
        for (int i = 0; i < rule->along.count; i++)
            integrate_edge(basis, edge, rule->along.at[i], rule->along.weight[i]);
    if (basis->map.curved)
        pb_dense_solve(work->terms, work->mass, 3 * basis->count, work->curvature);
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    const workspace *work = basis->state;
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_jet functions[PB_TRIANGLE_TERMS_MAX];
    deflections_at(basis, local, &mapped, functions);
    for (int j = 0; j < work->functions; j++) {
        rows->of[PB_ROW_W][work->column[j]] = functions[j].value;
        rows->of[PB_ROW_WX][work->column[j]] = functions[j].x;
        rows->of[PB_ROW_WY][work->column[j]] = functions[j].y;
    }
    if (depth < PB_CURVATURES)
        return;

    pb_jet terms[TERMS_MAX];
    terms_at(basis, &mapped, terms);
    for (int m = 0; m < work->terms; m++) {
        pb_jet term = pb_mapped_jet(&basis->map.affine, terms[m]);
        for (int part = 0; part < 3; part++) {
            const double *row = &work->curvature[(3 * m + part) * basis->count];
            pb_axpy(basis->count, term.value, row, rows->of[PB_ROW_WXX + part]);
            if (depth < PB_GRADIENTS)
                continue;
            pb_axpy(basis->count, term.x, row, rows->of[PB_ROW_BY_X + part]);
            pb_axpy(basis->count, term.y, row, rows->of[PB_ROW_BY_Y + part]);
        }
    }
}

#define HHJ(p)                                                                                     \
    .name = "hhj" #p, .summary = "Hellan-Herrmann-Johnson triangle of degree " #p,                 \
    .cell = PB_CELL_TRIANGLE, .order = (p), .degree = (p), .curvature_degree = (p)-1,              \
    .complete_degree = (p) == 1 ? 2 : (p), .rate = (p) + 1, .curved = (p) > 1,                     \
    .smooth_shear = (p) == 1, .layout = layout, .state_size = sizeof(workspace),                   \
    .open = open_element, .prepare = prepare, .evaluate = evaluate, .edge_slope = edge_slope

const pb_element pb_hhj[] = {{HHJ(1), .alias = "morley"}, {HHJ(2)}, {HHJ(3)}, {HHJ(4)}, {HHJ(5)}};
