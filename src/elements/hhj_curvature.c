/* Solves the equation that defines H, for every unknown of a cell. */
#include <string.h>

#include "base/dense.h"
#include "elements/hhj.h"

static void make_rules(int degree, pb_hhj_rules *made)
{
    made->count = pb_triangle_rule(degree, made->inside);
    made->along = pb_gauss_rule(degree / 2 + 1);
}

static void deflections_at(const pb_basis *basis, pb_point local, const pb_mapped *mapped,
                           pb_jet *functions)
{
    const pb_hhj_workspace *work = basis->state;
    pb_hhj_functions_at(basis, local, functions);
    for (int j = 0; j < work->functions; j++)
        functions[j] = pb_mapped_jet(mapped, functions[j]);
}

/* Adds one point's share of the right-hand side; `tensor` is laid out as a row of `curvature`. */
static void test_against_terms(pb_basis *basis, const pb_jet *terms, double weight,
                               const double *tensor)
{
    pb_hhj_workspace *work = basis->state;
    int width = 3 * basis->count;
    for (int m = 0; m < work->terms; m++)
        pb_axpy(width, weight * terms[m].value, tensor, &work->curvature[m * width]);
}

static void integrate_inside(pb_basis *basis, pb_sample sample)
{
    pb_hhj_workspace *work = basis->state;
    pb_mapped mapped = pb_cell_map_at(&basis->map, sample.at);
    pb_jet functions[PB_HHJ_FUNCTIONS_MAX];
    pb_jet terms[PB_HHJ_TERMS_MAX];
    deflections_at(basis, sample.at, &mapped, functions);
    pb_hhj_terms_at(basis, &mapped, terms);

    double tensor[3 * PB_HHJ_DOFS_MAX];
    memset(tensor, 0, 3 * (size_t)basis->count * sizeof *tensor);
    for (int j = 0; j < work->functions; j++) {
        tensor[work->column[j]] = functions[j].xx;
        tensor[basis->count + work->column[j]] = functions[j].yy;
        tensor[2 * basis->count + work->column[j]] = functions[j].xy;
    }
    double weight = sample.weight * mapped.jacobian / basis->map.affine.jacobian;
    test_against_terms(basis, terms, weight, tensor);
    for (int m = 0; m < work->terms; m++)
        for (int n = 0; n < work->terms; n++)
            work->mass[m * work->terms + n] += weight * terms[m].value * terms[n].value;
}

static void integrate_edge(pb_basis *basis, int edge, double t, double weight)
{
    const pb_hhj_workspace *work = basis->state;
    pb_point local = pb_local_on_edge(3, edge, t);
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_jet functions[PB_HHJ_FUNCTIONS_MAX];
    pb_jet terms[PB_HHJ_TERMS_MAX];
    deflections_at(basis, local, &mapped, functions);
    pb_hhj_terms_at(basis, &mapped, terms);

    pb_point tangent = pb_hhj_edge_tangent(basis, edge, t);
    pb_point normal = pb_unit(pb_right_of(tangent));
    double kink[PB_HHJ_DOFS_MAX] = {0};
    pb_hhj_edge_slope(basis, edge, t, kink);
    for (int j = 0; j < work->functions; j++)
        kink[work->column[j]] = -(functions[j].x * normal.x + functions[j].y * normal.y);

    double tensor[3 * PB_HHJ_DOFS_MAX] = {0};
    for (int i = 0; i < basis->count; i++) {
        tensor[i] = kink[i] * normal.x * normal.x;
        tensor[basis->count + i] = kink[i] * normal.y * normal.y;
        tensor[2 * basis->count + i] = kink[i] * normal.x * normal.y;
    }
    test_against_terms(basis, terms, weight * pb_length(tangent) / basis->map.affine.jacobian,
                       tensor);
}

static void prepare_curved(pb_basis *basis)
{
    pb_hhj_workspace *work = basis->state;
    pb_hhj_rules *rule = &work->curved;
    if (rule->count == 0)
        make_rules(pb_curved_degree(basis->element), rule);
    memset(work->curvature, 0, (size_t)(work->terms * 3 * basis->count) * sizeof(double));
    memset(work->mass, 0, (size_t)(work->terms * work->terms) * sizeof(double));

    for (int i = 0; i < rule->count; i++)
        integrate_inside(basis, rule->inside[i]);
    for (int edge = 0; edge < 3; edge++)
        for (int i = 0; i < rule->along.count; i++)
            integrate_edge(basis, edge, rule->along.at[i], rule->along.weight[i]);
    pb_dense_solve(work->terms, work->mass, 3 * basis->count, work->curvature);
}

/* On a straight cell the terms are orthonormal, and H is a sum over the edges of h m m, where m is
 * the gradient of a function that falls by 1 from the edge to the opposite corner. The coefficients
 * of each h are those of a `fixed` table, plus those of a `varying` one times a factor: one for the
 * slopes s, and one for the rotation along the edge. */
static pb_point local_step(int edge)
{
    return pb_subtract(pb_local_on_edge(3, edge, 1), pb_local_on_edge(3, edge, 0));
}

static void add_to_table(const pb_basis *basis, const pb_jet *terms, double weight, int edge,
                         const double *row, double *table)
{
    const pb_hhj_workspace *work = basis->state;
    for (int m = 0; m < work->terms; m++)
        pb_axpy(basis->count, weight * terms[m].value, row, &table[(3 * m + edge) * basis->count]);
}

static void tabulate_inside(pb_basis *basis, pb_sample sample)
{
    pb_hhj_workspace *work = basis->state;
    pb_jet functions[PB_HHJ_FUNCTIONS_MAX];
    pb_jet terms[PB_HHJ_TERMS_MAX];
    pb_hhj_functions_at(basis, sample.at, functions);
    pb_orthonormal_triangle_at(basis->element->degree - 1, sample.at, terms);
    double rows[3][PB_HHJ_DOFS_MAX] = {{0}};
    for (int j = 0; j < work->functions; j++) {
        rows[0][work->column[j]] = functions[j].yy - functions[j].xy;
        rows[1][work->column[j]] = functions[j].xy;
        rows[2][work->column[j]] = functions[j].xx - functions[j].xy;
    }
    for (int edge = 0; edge < 3; edge++)
        add_to_table(basis, terms, sample.weight, edge, rows[edge], work->fixed);
    for (int j = work->deflections; j < work->functions; j++)
        for (int m = 0; m < work->terms; m++) {
            double *entry = &work->strain_tables[2 * m * basis->count + work->column[j]];
            entry[0] -= sample.weight * terms[m].value * functions[j].x;
            entry[basis->count] -= sample.weight * terms[m].value * functions[j].y;
        }
}

static void tabulate_edge(pb_basis *basis, int edge, double t, double weight)
{
    pb_hhj_workspace *work = basis->state;
    pb_point local = pb_local_on_edge(3, edge, t);
    pb_jet functions[PB_HHJ_FUNCTIONS_MAX];
    pb_jet terms[PB_HHJ_TERMS_MAX];
    pb_hhj_functions_at(basis, local, functions);
    pb_orthonormal_triangle_at(basis->element->degree - 1, local, terms);
    pb_point step = local_step(edge);
    pb_point inverse = pb_scale(1 / pb_dot(step, step), step);
    double fixed[PB_HHJ_DOFS_MAX] = {0}, varying[PB_HHJ_DOFS_MAX] = {0};
    pb_hhj_edge_slope(basis, edge, t, varying);
    for (int j = 0; j < work->functions; j++) {
        pb_point rotation = {functions[j].x, functions[j].y};
        fixed[work->column[j]] = -pb_dot(rotation, pb_right_of(inverse));
        varying[work->column[j]] = -pb_dot(rotation, inverse);
    }
    add_to_table(basis, terms, weight, edge, fixed, work->fixed);
    add_to_table(basis, terms, weight, edge, varying, work->varying);
}

static void make_tables(pb_basis *basis)
{
    pb_hhj_rules rule;
    make_rules(2 * basis->element->degree - 2, &rule);
    for (int i = 0; i < rule.count; i++)
        tabulate_inside(basis, rule.inside[i]);
    for (int edge = 0; edge < 3; edge++)
        for (int i = 0; i < rule.along.count; i++)
            tabulate_edge(basis, edge, rule.along.at[i], rule.along.weight[i]);
}

/* Sets an edge's factors, one for each unknown, and returns its m. */
static pb_point edge_factors(const pb_basis *basis, int edge, double *factors)
{
    const pb_mapped *affine = &basis->map.affine;
    pb_point chord = pb_cell_chord(&basis->cell, edge);
    double length = pb_length(chord), height = affine->jacobian / length;
    pb_point normal = pb_scale(1 / length, pb_right_of(chord));
    double slant = height * pb_dot(pb_mapped_step(affine, normal), local_step(edge));
    int degree = basis->element->degree;
    for (int i = 0; i < basis->count; i++)
        factors[i] = slant;
    for (int k = 0; k < degree; k++)
        factors[pb_basis_edge_start(basis, edge) + degree - 1 + k] = height;
    return pb_scale(1 / height, normal);
}

PB_WIDE static void prepare_straight(pb_basis *basis)
{
    pb_hhj_workspace *work = basis->state;
    int count = basis->count;
    double factors[3][PB_HHJ_DOFS_MAX];
    const pb_point a = edge_factors(basis, 0, factors[0]), b = edge_factors(basis, 1, factors[1]),
                   c = edge_factors(basis, 2, factors[2]);
    for (int m = 0; m < work->terms; m++) {
        const double *fixed = &work->fixed[3 * m * count], *varying = &work->varying[3 * m * count];
        double *rows = &work->curvature[3 * m * count];
#pragma omp simd
        for (int i = 0; i < count; i++) {
            double of_a = fixed[i] + factors[0][i] * varying[i];
            double of_b = fixed[count + i] + factors[1][i] * varying[count + i];
            double of_c = fixed[2 * count + i] + factors[2][i] * varying[2 * count + i];
            rows[i] = a.x * a.x * of_a + b.x * b.x * of_b + c.x * c.x * of_c;
            rows[count + i] = a.y * a.y * of_a + b.y * b.y * of_b + c.y * c.y * of_c;
            rows[2 * count + i] = a.x * a.y * of_a + b.x * b.y * of_b + c.x * c.y * of_c;
        }
    }
}

void pb_hhj_prepare(pb_basis *basis)
{
    pb_hhj_workspace *work = basis->state;
    if (basis->map.curved) {
        prepare_curved(basis);
        return;
    }
    if (!work->tabulated)
        make_tables(basis);
    work->tabulated = true;
    prepare_straight(basis);
}
