#include "elements/exact/requirements.h"

#include "base/memory.h"
#include "elements/exact/families.h"
#include "support/check.h"
#include "support/exact.h"

/* A full product of polynomials of degree p first misses s to the p + 1. The published Hermite
 * elements lack the functions of the twist, so they miss st; with inner points left out as well,
 * they miss 1. */
static const struct {
    const char *name;
    pb_powers missed;
    bool continuous_slope;
    pb_thin_verdict verdict;
} theory[] = {
    {"hermite4", {4, 0}, true, PB_THIN_CONFORMING},
    {"hermite8", {6, 0}, true, PB_THIN_CONFORMING},
    {"hermite12", {8, 0}, true, PB_THIN_CONFORMING},
    {"hermite16", {10, 0}, true, PB_THIN_CONFORMING},
    {"hermite20", {12, 0}, true, PB_THIN_CONFORMING},
    {"hermite4-published", {1, 1}, true, PB_THIN_INCOMPLETE},
    {"hermite8-published", {0, 0}, true, PB_THIN_INCOMPLETE},
    {"hermite12-published", {0, 0}, true, PB_THIN_INCOMPLETE},
    {"hermite16-published", {0, 0}, true, PB_THIN_INCOMPLETE},
    {"hermite20-published", {0, 0}, true, PB_THIN_INCOMPLETE},
    {"rect12", {4, 0}, false, PB_THIN_NONCONFORMING},
    {"q4", {2, 0}, false, PB_THIN_INCOMPLETE},
    {"q9", {3, 0}, false, PB_THIN_INCOMPATIBLE},
    {"q16", {4, 0}, false, PB_THIN_INCOMPATIBLE},
    {"q8", {3, 0}, false, PB_THIN_INCOMPATIBLE},
    {"q12", {4, 0}, false, PB_THIN_INCOMPATIBLE},
};

static void every_family_does_what_theory_says(void **state)
{
    (void)state;
    assert_int_equal(PB_COUNT(theory), pb_exact_family_count());
    for (int k = 0; k < PB_COUNT(theory); k++) {
        pb_exact_set set = exact_set(theory[k].name);
        pb_requirements found = pb_exact_requirements(&set);
        int degree = theory[k].missed.s + theory[k].missed.t - 1;
        assert_int_equal(found.interpolation, PB_MET);
        assert_int_equal(found.sums_to_one, degree >= 0);
        assert_int_equal(found.complete_degree, degree);
        assert_int_equal(found.missed.s, theory[k].missed.s);
        assert_int_equal(found.missed.t, theory[k].missed.t);
        assert_int_equal(found.value_jump, PB_MET);
        assert_int_equal(found.slope_jump == PB_MET, theory[k].continuous_slope);
        assert_int_equal(found.patch_test, theory[k].verdict == PB_THIN_CONFORMING ||
                                               theory[k].verdict == PB_THIN_NONCONFORMING);
        assert_int_equal(pb_exact_verdict(&found), theory[k].verdict);
        pb_exact_release(&set);
    }
}

/* The requirements after adding (1 - s²)^i (1 - t²)^j, where i and j are `flatness`, to one
 * function. */
static pb_requirements spoilt(const char *name, int function, pb_powers flatness)
{
    pb_exact_set set = exact_set(name);
    pb_polynomial bump, line;
    pb_polynomial_init(&bump);
    pb_polynomial_init(&line);
    pb_polynomial_set_line(&bump, 1, 0, 0);
    for (int k = 0; k < 2 * (flatness.s + flatness.t); k++) {
        pb_polynomial_set_root(&line, k < 2 * flatness.s ? PB_AXIS_S : PB_AXIS_T,
                               (pb_ratio){k % 2 ? 1 : -1, 1});
        pb_polynomial_multiply(&bump, &line);
    }
    mpq_t one;
    mpq_init(one);
    mpq_set_si(one, 1, 1);
    pb_polynomial_add(&set.functions[function].polynomial, one, &bump);
    pb_requirements found = pb_exact_requirements(&set);
    mpq_clear(one);
    pb_polynomial_clear(&bump);
    pb_polynomial_clear(&line);
    pb_exact_release(&set);
    return found;
}

static void a_wrong_value_or_slope_at_a_node_is_found(void **state)
{
    (void)state;
    assert_int_equal(spoilt("q9", 2, (pb_powers){1, 1}).interpolation, 2);
    assert_int_equal(spoilt("rect12", 7, (pb_powers){1, 0}).interpolation, 7);
    assert_int_equal(spoilt("rect12", 7, (pb_powers){0, 1}).interpolation, 7);
    assert_int_equal(spoilt("hermite4", 5, (pb_powers){1, 1}).interpolation, 5);
}

static void a_bubble_spoils_only_completeness(void **state)
{
    (void)state;
    pb_requirements found = spoilt("hermite4", 0, (pb_powers){2, 2});
    assert_int_equal(found.interpolation, PB_MET);
    assert_int_equal(found.value_jump, PB_MET);
    assert_int_equal(found.slope_jump, PB_MET);
    assert_false(found.sums_to_one);
    assert_false(found.patch_test);

    found = spoilt("hermite4", PB_DOF_WY, (pb_powers){2, 2});
    assert_true(found.sums_to_one);
    assert_int_equal(found.complete_degree, 0);
    assert_int_equal(found.missed.t, 1);
}

static void gaps_and_kinks_are_found_in_both_directions(void **state)
{
    (void)state;
    assert_int_equal(spoilt("hermite4", 0, (pb_powers){2, 0}).value_jump, 0);
    assert_int_equal(spoilt("hermite4", 0, (pb_powers){0, 2}).value_jump, 0);
    const pb_powers kinks[] = {{1, 2}, {2, 1}};
    for (int k = 0; k < PB_COUNT(kinks); k++) {
        pb_requirements found = spoilt("hermite4", 4, kinks[k]);
        assert_int_equal(found.value_jump, PB_MET);
        assert_int_equal(found.slope_jump, 4);
    }
}

static void neighbours_must_agree_on_a_shared_edge(void **state)
{
    (void)state;
    pb_exact_set set = exact_set("q4");
    pb_exact_set quadratic = exact_set("q8");
    pb_polynomial_copy(&set.functions[2].polynomial, &quadratic.functions[2].polynomial);
    pb_requirements found = pb_exact_requirements(&set);
    assert_int_equal(found.interpolation, PB_MET);
    assert_int_equal(found.value_jump, 1);
    pb_exact_release(&set);
    pb_exact_release(&quadratic);
}

/* The beam's two inner functions of w are each 243/512 at its middle, and the products that are
 * left out sum to the square of their sum. */
static void the_published_sum_lacks_the_inner_products(void **state)
{
    (void)state;
    pb_exact_set set = exact_set("hermite12-published");
    mpq_t sum;
    mpq_init(sum);
    pb_exact_sum_at_centre(&set, sum);
    assert_near(mpq_get_d(sum), 1 - pow(243.0 / 256, 2), 0);
    mpq_clear(sum);
    pb_exact_release(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_family_does_what_theory_says),
        cmocka_unit_test(a_wrong_value_or_slope_at_a_node_is_found),
        cmocka_unit_test(a_bubble_spoils_only_completeness),
        cmocka_unit_test(gaps_and_kinks_are_found_in_both_directions),
        cmocka_unit_test(neighbours_must_agree_on_a_shared_edge),
        cmocka_unit_test(the_published_sum_lacks_the_inner_products),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
