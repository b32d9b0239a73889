/* The functions that are shown are the ones that the solver uses. */
#include "base/memory.h"
#include "elements/basis.h"
#include "elements/exact/requirements.h"
#include "support/check.h"
#include "support/exact.h"

static const double a = 1.5;
static const double b = 0.35;

/* The exact function of the solver's unknown, by its position and kind. The order of inner
 * unknowns is the element's own affair; the Hermite rectangles take them row by row. */
static int match(const pb_basis *basis, const pb_exact_set *set, int unknown)
{
    const pb_layout *layout = &basis->layout;
    if (unknown >= basis->shared)
        return unknown;
    int edge = unknown / layout->per_vertex;
    pb_edge_dof dof = {(pb_dof_kind)(unknown % layout->per_vertex), 0};
    int along = unknown - pb_basis_edge_start(basis, 0);
    if (along >= 0) {
        edge = along / layout->per_edge;
        dof = layout->edge[along % layout->per_edge];
    }
    pb_point at = pb_scale(set->family->side - 1, pb_local_on_edge(4, edge, dof.at));
    pb_exact_node node = {(int)lround(at.x), (int)lround(at.y)};
    assert_near(pb_distance(at, (pb_point){node.column, node.row}), 0, 1e-14);
    int function = pb_exact_find(set, node, dof.kind);
    assert_true(function >= 0);
    return function;
}

static void compare_function(const pb_exact_function *function, pb_ratio s, pb_ratio t,
                             const pb_rows *rows, int unknown)
{
    static const pb_powers derivatives[] = {
        [PB_ROW_W] = {0, 0},   [PB_ROW_WX] = {1, 0},  [PB_ROW_WY] = {0, 1},
        [PB_ROW_WXX] = {2, 0}, [PB_ROW_WYY] = {0, 2}, [PB_ROW_WXY] = {1, 1},
    };
    pb_powers orders = pb_exact_orders(function->kind);
    pb_polynomial p;
    pb_polynomial_init(&p);
    for (int row = 0; row < PB_COUNT(derivatives); row++) {
        pb_polynomial_copy(&p, &function->polynomial);
        pb_polynomial_differentiate(&p, derivatives[row]);
        double scale =
            pow(a, orders.s - derivatives[row].s) * pow(b, orders.t - derivatives[row].t);
        double expected = exact_value(&p, s, t);
        assert_near(rows->of[row][unknown] / scale, expected, 1e-12 * (1 + fabs(expected)));
    }
    pb_polynomial_clear(&p);
}

static void compare_element(const pb_element *element, const pb_exact_set *set)
{
    static const pb_ratio points[][2] = {{{-5, 7}, {3, 11}}, {{1, 13}, {-8, 9}}, {{1, 1}, {6, 7}}};
    pb_basis *basis = pb_basis_new(element);
    assert_non_null(basis);
    assert_int_equal(basis->count, set->count);
    pb_basis_place(basis, &(pb_cell){.corners = 4,
                                     .corner = {{0, 0}, {2 * a, 0}, {2 * a, 2 * b}, {0, 2 * b}}});
    for (int k = 0; k < PB_COUNT(points); k++) {
        pb_ratio s = points[k][0];
        pb_ratio t = points[k][1];
        pb_point local = {0.5 + 0.5 * s.numerator / s.denominator,
                          0.5 + 0.5 * t.numerator / t.denominator};
        const pb_rows *rows = pb_basis_evaluate(basis, local, PB_CURVATURES);
        for (int i = 0; i < basis->count; i++)
            compare_function(&set->functions[match(basis, set, i)], s, t, rows, i);
    }
    pb_basis_free(basis);
}

static void every_rectangle_is_shown_as_it_is_solved(void **state)
{
    (void)state;
    int compared = 0;
    for (int i = 0; i < pb_element_count(); i++) {
        const pb_element *element = pb_element_at(i);
        if (element->cell != PB_CELL_RECTANGLE)
            continue;
        pb_exact_set set = exact_set(element->name);
        compare_element(element, &set);
        pb_requirements found = pb_exact_requirements(&set);
        assert_int_equal(element->complete_degree, found.complete_degree);
        assert_int_equal(element->rate > 0, found.patch_test);
        pb_exact_release(&set);
        compared++;
    }
    assert_true(compared >= 11);
}

/* Each of a node's three unknowns has that node's function, in the row of its own kind. */
static void compare_lagrange(const char *element, const char *family)
{
    pb_exact_set set = exact_set(family);
    pb_basis *basis = pb_basis_new(pb_element_find(element));
    assert_non_null(basis);
    assert_int_equal(basis->count, 3 * set.count);
    pb_basis_place(basis, &(pb_cell){.corners = 4, .corner = {{0, 0}, {2, 0}, {3, 2}, {0, 1}}});
    const pb_rows *rows = pb_basis_evaluate(basis, (pb_point){1.0 / 7, 7.0 / 11}, PB_SLOPES);
    for (int i = 0; i < basis->count; i++) {
        int function = i < basis->shared ? match(basis, &set, i - i % 3)
                                         : pb_exact_find(&set, (pb_exact_node){1, 1}, PB_DOF_W);
        assert_near(
            rows->of[i % 3][i],
            exact_value(&set.functions[function].polynomial, (pb_ratio){-5, 7}, (pb_ratio){3, 11}),
            1e-14);
    }
    pb_basis_free(basis);
    pb_exact_release(&set);
}

static void thick_elements_have_the_lagrange_functions(void **state)
{
    (void)state;
    compare_lagrange("mitc4", "q4");
    compare_lagrange("mitc9", "q9");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rectangle_is_shown_as_it_is_solved),
        cmocka_unit_test(thick_elements_have_the_lagrange_functions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
