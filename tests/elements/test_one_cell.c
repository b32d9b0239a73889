/* What every element in the table must do on a single cell. */
#include <string.h>

#include "assembly/cell_stiffness.h"
#include "base/dense.h"
#include "base/memory.h"
#include "support/check.h"

void dsyev_(const char *job, const char *half, const int *size, double *matrix, const int *stride,
            double *values, double *work, const int *work_size, int *info, size_t, size_t);

/* constant + slope . x + x . second . x / 2 */
typedef struct {
    double constant;
    pb_point slope;
    pb_tensor second;
} quadratic;

typedef struct {
    const pb_element *element;
    pb_root_builder *builder;
    pb_basis *basis;
    pb_rigidity rigidity;
    double root[PB_DOFS_MAX * PB_DOFS_MAX];
} bench;

static pb_cell awkward_cell(const pb_element *element)
{
    if (element->cell == PB_CELL_RECTANGLE)
        return (pb_cell){.corners = 4, .corner = {{0, 0}, {1.3, 0}, {1.3, 0.7}, {0, 0.7}}};
    if (element->cell == PB_CELL_QUADRILATERAL)
        return (pb_cell){.corners = 4, .corner = {{0, 0}, {1.3, 0.2}, {0.9, 1.1}, {-0.1, 0.6}}};
    pb_cell cell = {.corners = 3, .corner = {{0, 0}, {1.2, 0.3}, {0.4, 0.9}}};
    for (int k = 0; k < 3; k++)
        cell.far[k] =
            pb_subtract(pb_add(cell.corner[k], cell.corner[(k + 1) % 3]), cell.corner[(k + 2) % 3]);
    return cell;
}

static void place(bench *work, const pb_cell *cell)
{
    pb_basis_place(work->basis, cell);
    pb_root_start(work->builder, &work->rigidity);
    pb_root_finish(work->builder, work->root);
}

static void for_every_element(void (*check)(bench *work))
{
    static bench work;
    for (int i = 0; i < pb_element_count(); i++) {
        work.element = pb_element_at(i);
        work.builder = pb_root_builder_new(work.element, false);
        work.basis = work.builder->basis;
        work.rigidity = pb_rigidity_of(&(pb_material){.young = 10.92, .poisson = 0.3}, 1);
        pb_cell cell = awkward_cell(work.element);
        place(&work, &cell);
        print_message("%s\n", work.element->name);
        check(&work);
        pb_root_builder_free(work.builder);
    }
}

static double unknown_of(quadratic w, pb_dof_kind kind, pb_point at, pb_point normal)
{
    pb_point slope = {w.slope.x + pb_tensor_between(w.second, (pb_point){1, 0}, at),
                      w.slope.y + pb_tensor_between(w.second, (pb_point){0, 1}, at)};
    const double values[] = {w.constant + pb_dot(w.slope, at) +
                                 pb_tensor_between(w.second, at, at) / 2,
                             slope.x,
                             slope.y,
                             w.second.xy,
                             pb_dot(slope, normal),
                             0};
    return values[kind];
}

/* Finds the inner unknowns, and the forces that hold the shared ones if they are asked for. */
static void complete(const bench *work, double *unknowns, double *forces)
{
    pb_lanes lanes[PB_DOFS_MAX], resistance[PB_DOFS_MAX];
    for (int i = 0; i < work->basis->count; i++)
        lanes[i] = pb_lanes_of(unknowns[i]);
    pb_root_recover(work->builder->shape, work->root, lanes);
    pb_root_resistance(work->builder->shape, work->root, lanes, resistance);
    for (int i = 0; i < work->basis->count; i++)
        unknowns[i] = lanes[i][i % PB_LANES];
    for (int i = 0; forces && i < work->basis->shared; i++)
        forces[i] = -resistance[i][i % PB_LANES];
}

/* Sets the shared unknowns from what the descriptor says they mean, and finds the inner ones. */
static void interpolate(const bench *work, quadratic w, double *unknowns)
{
    const pb_basis *basis = work->basis;
    int count = 0;
    memset(unknowns, 0, PB_DOFS_MAX * sizeof *unknowns);
    for (int k = 0; k < basis->corners; k++)
        for (int kind = 0; kind < basis->layout.per_vertex; kind++)
            unknowns[count++] =
                unknown_of(w, (pb_dof_kind)kind, basis->cell.corner[k], (pb_point){0, 0});
    for (int k = 0; k < basis->corners; k++)
        for (int i = 0; i < basis->layout.per_edge; i++) {
            pb_edge_dof dof = basis->layout.edge[i];
            pb_mapped at = pb_cell_map_at(&basis->map, pb_local_on_edge(basis->corners, k, dof.at));
            pb_point step = pb_subtract(pb_local_on_edge(basis->corners, k, 1),
                                        pb_local_on_edge(basis->corners, k, 0));
            pb_point along = {at.x.x * step.x + at.x.y * step.y, at.y.x * step.x + at.y.y * step.y};
            unknowns[count++] =
                unknown_of(w, dof.kind, pb_mapped_point(&at), pb_unit(pb_right_of(along)));
        }
    for (int k = 0; k < basis->layout.neighbours; k++)
        unknowns[count++] = unknown_of(w, PB_DOF_W, basis->cell.far[k], (pb_point){0, 0});
    complete(work, unknowns, NULL);
}

/* The largest error of any curvature, at a few points. */
static double curvature_error(bench *work, quadratic w)
{
    static const pb_point points[] = {{0, 0}, {0.21, 0.37}, {0.6, 0.4}, {0.05, 0.9}};
    const double expected[] = {w.second.xx, w.second.yy, w.second.xy};
    double unknowns[PB_DOFS_MAX];
    interpolate(work, w, unknowns);
    double worst = 0;
    for (int i = 0; i < PB_COUNT(points); i++) {
        const pb_rows *rows = pb_basis_evaluate(work->basis, points[i], PB_CURVATURES);
        for (int k = 0; k < 3; k++) {
            double off = fabs(pb_inner(work->basis->count, rows->of[PB_ROW_WXX + k], unknowns) -
                              expected[k]);
            worst = off <= worst ? worst : off;
        }
    }
    return worst;
}

static const quadratic plane = {.constant = 0.7, .slope = {-1.1, 0.4}};

static void check_completeness(bench *work)
{
    quadratic bent = plane;
    bent.second = (pb_tensor){0.9, -0.5, 1.7};
    const quadratic fields[] = {plane, bent};
    for (int degree = 1; degree <= 2; degree++) {
        double error = curvature_error(work, fields[degree - 1]);
        assert_true(work->element->complete_degree >= degree ? error < 1e-9 : error > 0.1);
    }
}

static void check_rank(bench *work)
{
    static pb_cell_matrix stiffness;
    double values[PB_DOFS_MAX];
    double scratch[4 * PB_DOFS_MAX];
    int size = work->basis->shared;
    int info = 0;
    pb_root_square(work->builder->shape, work->root, &stiffness);
    dsyev_("N", "L", &size, stiffness.of[0], &(int){PB_DOFS_MAX}, values, scratch,
           &(int){PB_COUNT(scratch)}, &info, 1, 1);
    int zero = 0;
    for (int i = 0; i < size; i++)
        zero += values[i] < 1e-13 * values[size - 1];
    assert_int_equal(info, 0);
    assert_int_equal(zero, work->element->complete_degree < 0 ? 0 : 3);
}

/* Betti's theorem, with the energy integrated here by a rule of higher degree. */
static void check_symmetry(bench *work)
{
    static pb_sample rule[PB_RULE_MAX];
    if (work->element->cell == PB_CELL_QUADRILATERAL) /* only then is the energy a polynomial */
        place(work, &(pb_cell){.corners = 4, .corner = {{0, 0}, {1.5, 0.25}, {2, 1.25}, {0.5, 1}}});
    int samples = pb_cell_rule(work->element, 2 * work->element->degree + 2, rule);
    double unknowns[2][PB_DOFS_MAX] = {{0}};
    double forces[2][PB_DOFS_MAX];
    for (int k = 0; k < 2; k++) {
        for (int i = 0; i < work->basis->shared; i++)
            unknowns[k][i] = sin(1.0 + i * i + 0.5 * k);
        complete(work, unknowns[k], forces[k]);
    }
    double energy = 0;
    for (int i = 0; i < samples; i++) {
        const pb_rows *rows =
            pb_basis_evaluate(work->basis, rule[i].at, pb_strain_depth(work->element));
        double c[2][3];
        for (int k = 0; k < 6; k++)
            c[k / 3][k % 3] =
                pb_inner(work->basis->count, rows->of[PB_ROW_WXX + k % 3], unknowns[k / 3]);
        energy += rule[i].weight * work->basis->map.affine.jacobian *
                  (c[0][0] * c[1][0] + c[0][1] * c[1][1] +
                   0.3 * (c[0][0] * c[1][1] + c[0][1] * c[1][0]) + 1.4 * c[0][2] * c[1][2]);
        for (int row = PB_ROW_SHEAR_X; work->element->thick && row <= PB_ROW_SHEAR_Y; row++)
            energy += rule[i].weight * work->basis->map.affine.jacobian * 3.5 *
                      pb_inner(work->basis->count, rows->of[row], unknowns[0]) *
                      pb_inner(work->basis->count, rows->of[row], unknowns[1]);
    }
    assert_close(pb_inner(work->basis->shared, unknowns[0], forces[1]), energy, 1e-10);
    assert_close(pb_inner(work->basis->shared, unknowns[1], forces[0]), energy, 1e-10);
}

static void check_curved(bench *work)
{
    if (!work->element->curved)
        return;
    pb_cell cell = {.corners = 3, .corner = {{0, 0}, {1, 0}, {cos(0.8), sin(0.8)}}, .curved = true};
    cell.corners = work->basis->corners;
    cell.corner[3] = (pb_point){0.1, 0.5};
    for (int k = 0; k < cell.corners; k++)
        cell.curve[k] = pb_curve_line(cell.corner[k], cell.corner[(k + 1) % cell.corners]);
    cell.curve[1].kind = PB_CURVE_ARC;
    cell.curve[1].radii = (pb_point){1, 1};
    cell.curve[1].sweep = 0.8;
    place(work, &cell);
    assert_near(curvature_error(work, plane), 0, 1e-10);
    check_rank(work);
}

/* The short cuts for reading a deflection give what the rows do, in every lane. */
static void check_reading(bench *work)
{
    static double entries[PB_ROWS * PB_DOFS_MAX];
    pb_basis *basis = work->basis;
    pb_depth depth = work->element->smooth_shear || work->element->thick
                         ? pb_strain_depth(work->element)
                         : PB_GRADIENTS;
    pb_lanes unknowns[PB_DOFS_MAX] = {{0}}, expansion[PB_DOFS_MAX], read[PB_ROWS];
    for (int i = 0; i < basis->count * PB_LANES; i++)
        unknowns[i / PB_LANES][i % PB_LANES] = sin(1.0 + i * i);
    const pb_point at = {0.23, 0.41};
    pb_basis_expand(basis, depth, unknowns, expansion);
    pb_basis_tabulate(basis, at, depth, entries);
    pb_basis_read(basis, entries, depth, expansion, read);
    const pb_rows *rows = pb_basis_evaluate(basis, at, depth);
    for (int row = 0; row < (int)depth; row++)
        for (int lane = 0; lane < PB_LANES; lane++) {
            double sum = 0, size = 0;
            for (int i = 0; i < basis->count; i++) {
                sum += rows->of[row][i] * unknowns[i][lane];
                size += fabs(rows->of[row][i]);
            }
            assert_near(read[row][lane], sum, 1e-12 * size);
        }
}

static void check_reading_straight_and_curved(bench *work)
{
    check_reading(work);
    check_curved(work);
    check_reading(work);
}

static void reading_a_deflection_agrees_with_the_rows(void **state)
{
    (void)state;
    for_every_element(check_reading_straight_and_curved);
}

static void rigid_motions_and_constant_curvature_are_as_declared(void **state)
{
    (void)state;
    for_every_element(check_completeness);
}

static void only_rigid_motions_have_no_energy(void **state)
{
    (void)state;
    for_every_element(check_rank);
}

static void stiffness_is_the_symmetric_energy(void **state)
{
    (void)state;
    for_every_element(check_symmetry);
}

static void curved_cells_keep_their_rigid_motions(void **state)
{
    (void)state;
    for_every_element(check_curved);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rigid_motions_and_constant_curvature_are_as_declared),
        cmocka_unit_test(only_rigid_motions_have_no_energy),
        cmocka_unit_test(stiffness_is_the_symmetric_energy),
        cmocka_unit_test(curved_cells_keep_their_rigid_motions),
        cmocka_unit_test(reading_a_deflection_agrees_with_the_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
