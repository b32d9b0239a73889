#include "elements/exact/families.h"

#include "base/memory.h"
#include "support/check.h"
#include "support/exact.h"

/* A printed factor: a polynomial in one variable, from the constant up, to some power. */
typedef struct {
    pb_axis axis;
    int power;
    int of[6];
} factor;

typedef struct {
    const char *element;
    int function;
    const char *number;
    factor factors[4];
} printed;

static void expand(const printed *formula, pb_polynomial *product)
{
    pb_polynomial p;
    pb_polynomial_init(&p);
    pb_polynomial_set_line(product, 0, 0, 0);
    assert_int_equal(mpq_set_str(product->of[0][0], formula->number, 10), 0);
    for (int k = 0; k < PB_COUNT(formula->factors); k++) {
        const factor *f = &formula->factors[k];
        pb_polynomial_set_line(&p, 0, 0, 0);
        for (int i = 0; i < PB_COUNT(f->of); i++)
            mpq_set_si(f->axis == PB_AXIS_S ? p.of[i][0] : p.of[0][i], f->of[i], 1);
        for (int n = 0; n < f->power; n++)
            pb_polynomial_multiply(product, &p);
    }
    pb_polynomial_clear(&p);
}

static bool agrees(const printed *formula)
{
    pb_exact_set set = exact_set(formula->element);
    pb_polynomial p;
    pb_polynomial_init(&p);
    expand(formula, &p);
    bool same = pb_polynomial_equal(&p, &set.functions[formula->function - 1].polynomial);
    pb_polynomial_clear(&p);
    pb_exact_release(&set);
    return same;
}

#define S PB_AXIS_S
#define T PB_AXIS_T

static void augardes_equations_12_to_14_are_reproduced(void **state)
{
    (void)state;
    const printed equations[] = {
        {"hermite8-published",
         6,
         "1/16",
         {{S, 1, {4, -3}}, {S, 2, {0, 1, 1}}, {T, 1, {1, 1}}, {T, 2, {0, -1, 1}}}},
        {"hermite12-published",
         4,
         "-1/262144",
         {{S, 1, {-13, 11}}, {S, 2, {-1, -1, 9, 9}}, {T, 1, {13, 11}}, {T, 2, {1, -1, -9, 9}}}},
        {"hermite16-published",
         28,
         "-1/108",
         {{S, 1, {-28, 25}}, {S, 2, {0, 1}}, {S, 2, {-1, -1, 4, 4}}, {T, 2, {1, 0, -5, 0, 4}}}},
    };
    for (int k = 0; k < PB_COUNT(equations); k++)
        assert_true(agrees(&equations[k]));
}

static void augardes_equation_15_is_768_times_too_large(void **state)
{
    (void)state;
    printed equation = {"hermite20-published",
                        16,
                        "-625/65229815808",
                        {{S, 1, {-149, 137}},
                         {S, 2, {9, 9, -250, -250, 625, 625}},
                         {T, 1, {51, 65}},
                         {T, 2, {-3, 5, 78, -130, -75, 125}}}};
    pb_polynomial p;
    pb_polynomial_init(&p);
    expand(&equation, &p);
    assert_near(exact_value(&p, (pb_ratio){1, 1}, (pb_ratio){-3, 5}), 768, 0);
    pb_polynomial_clear(&p);
    assert_false(agrees(&equation));
    equation.number = "-625/50096498540544";
    assert_true(agrees(&equation));
}

static void nodes_follow_augardes_table_2(void **state)
{
    (void)state;
    const int beam_nodes[8][2] = {{1, 1}, {2, 1}, {2, 2}, {1, 2}, {3, 1}, {2, 3}, {4, 2}, {1, 4}};
    pb_exact_set set = exact_set("hermite12-published");
    assert_int_equal(set.count, 36);
    for (int k = 0; k < PB_COUNT(beam_nodes); k++) {
        assert_int_equal(pb_exact_beam_node(&set, set.nodes[k].column), beam_nodes[k][0]);
        assert_int_equal(pb_exact_beam_node(&set, set.nodes[k].row), beam_nodes[k][1]);
    }
    pb_exact_release(&set);
}

/* Textbook formulas for the function of a node at (si, ti). */
typedef double closed_form(pb_dof_kind kind, double si, double ti, double s, double t);

static double melosh(pb_dof_kind kind, double si, double ti, double s, double t)
{
    double bilinear = (1 + s * si) * (1 + t * ti) / 8;
    if (kind == PB_DOF_W)
        return bilinear * (2 + s * si + t * ti - s * s - t * t);
    return kind == PB_DOF_WX ? bilinear * si * (s * s - 1) : bilinear * ti * (t * t - 1);
}

static double cubic_beam(bool slope, double si, double s)
{
    return (1 + s * si) * (1 + s * si) * (slope ? s - si : 2 - s * si) / 4;
}

static double bogner_fox_schmit(pb_dof_kind kind, double si, double ti, double s, double t)
{
    return cubic_beam(kind == PB_DOF_WX || kind == PB_DOF_WXY, si, s) *
           cubic_beam(kind == PB_DOF_WY || kind == PB_DOF_WXY, ti, t);
}

static double q4(pb_dof_kind kind, double si, double ti, double s, double t)
{
    (void)kind;
    return (1 + s * si) * (1 + t * ti) / 4;
}

static double quadratic(double si, double s)
{
    return si == 0 ? 1 - s * s : s * si * (1 + s * si) / 2;
}

static double q9(pb_dof_kind kind, double si, double ti, double s, double t)
{
    (void)kind;
    return quadratic(si, s) * quadratic(ti, t);
}

static double cubic(double si, double s)
{
    return fabs(si) == 1 ? (1 + s * si) * (9 * s * s - 1) / 16
                         : 9 * (1 - s * s) * (1 + 9 * s * si) / 16;
}

static double q16(pb_dof_kind kind, double si, double ti, double s, double t)
{
    (void)kind;
    return cubic(si, s) * cubic(ti, t);
}

static double q8(pb_dof_kind kind, double si, double ti, double s, double t)
{
    if (si != 0 && ti != 0)
        return q4(kind, si, ti, s, t) * (s * si + t * ti - 1);
    return si == 0 ? (1 - s * s) * (1 + t * ti) / 2 : (1 - t * t) * (1 + s * si) / 2;
}

static double q12(pb_dof_kind kind, double si, double ti, double s, double t)
{
    if (fabs(si * ti) == 1)
        return q4(kind, si, ti, s, t) * (9 * (s * s + t * t) - 10) / 8;
    return fabs(ti) == 1 ? cubic(si, s) * (1 + t * ti) / 2 : cubic(ti, t) * (1 + s * si) / 2;
}

static double rounded(pb_ratio ratio)
{
    return (double)ratio.numerator / ratio.denominator;
}

/* Five points each way settle a polynomial of degree four or less in each variable. */
static void compare(const pb_exact_set *set, const pb_exact_function *function, closed_form *form)
{
    pb_powers degrees = pb_polynomial_degrees(&function->polynomial);
    assert_true(degrees.s <= 4 && degrees.t <= 4);
    double si = rounded(pb_exact_coordinate(set, set->nodes[function->node].column));
    double ti = rounded(pb_exact_coordinate(set, set->nodes[function->node].row));
    for (pb_ratio s = {-6, 7}; s.numerator <= 6; s.numerator += 3)
        for (pb_ratio t = {-4, 5}; t.numerator <= 4; t.numerator += 2)
            assert_near(exact_value(&function->polynomial, s, t),
                        form(function->kind, si, ti, rounded(s), rounded(t)), 1e-15);
}

static void small_elements_have_their_closed_forms(void **state)
{
    (void)state;
    const struct {
        const char *name;
        int count;
        closed_form *form;
    } cases[] = {{"rect12", 12, melosh}, {"hermite4", 16, bogner_fox_schmit},
                 {"q4", 4, q4},          {"q9", 9, q9},
                 {"q16", 16, q16},       {"q8", 8, q8},
                 {"q12", 12, q12}};
    for (int k = 0; k < PB_COUNT(cases); k++) {
        pb_exact_set set = exact_set(cases[k].name);
        assert_int_equal(set.count, cases[k].count);
        for (int i = 0; i < set.count; i++)
            compare(&set, &set.functions[i], cases[k].form);
        pb_exact_release(&set);
    }
}

static void rect12_holds_only_the_incomplete_quartic(void **state)
{
    (void)state;
    pb_exact_set set = exact_set("rect12");
    for (int i = 0; i < PB_POWERS; i++) {
        for (int j = 0; j < PB_POWERS; j++) {
            bool used = false;
            for (int k = 0; k < set.count; k++)
                used |= mpq_sgn(set.functions[k].polynomial.of[i][j]) != 0;
            assert_int_equal(used, i + j <= 3 || i * j == 3);
        }
    }
    pb_exact_release(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(augardes_equations_12_to_14_are_reproduced),
        cmocka_unit_test(augardes_equation_15_is_768_times_too_large),
        cmocka_unit_test(nodes_follow_augardes_table_2),
        cmocka_unit_test(small_elements_have_their_closed_forms),
        cmocka_unit_test(rect12_holds_only_the_incomplete_quartic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
