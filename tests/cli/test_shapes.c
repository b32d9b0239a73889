#include <string.h>

#include "elements/element.h"
#include "support/check.h"
#include "support/program.h"

#define assert_text_at(root, path, expected)                                                       \
    assert_string_equal(json_string_value(json_at(root, path)), expected)

static void the_list_has_every_element_and_marks_the_others(void **state)
{
    (void)state;
    program_run run = run_program("shapes");
    assert_int_equal(run.status, 0);
    const char *others = strstr(run.out, "Not plate elements");
    assert_contains(others, "q12");
    for (int i = 0; i < pb_element_count(); i++) {
        assert_contains(run.out, pb_element_at(i)->name);
        assert_null(strstr(others, pb_element_at(i)->name));
    }

    json_t *root = printed_json(run_program("shapes", "--json", "-"));
    assert_int_equal(json_array_size(json_at(root, "elements")), pb_element_count() + 5);
    assert_text_at(root, "elements.hhj1.alias", "morley");
    assert_text_at(root, "elements.dkt.cell", "triangle");
    assert_near(number_at(root, "elements.bpt-published.unknowns.total"), 6, 0);
    assert_near(number_at(root, "elements.hermite20.unknowns.total"), 144, 0);
    assert_near(number_at(root, "elements.hermite20-published.unknowns.total"), 60, 0);
    assert_near(number_at(root, "elements.q16.unknowns.inner"), 4, 0);
    assert_true(json_is_true(json_at(root, "elements.rect12.plate_element")));
    assert_true(json_is_false(json_at(root, "elements.q8.plate_element")));
    json_decref(root);
}

static void failures_are_spelt_out(void **state)
{
    (void)state;
    const char *text = run_program("shapes", "hermite8-published").out;
    assert_contains(text, "= b H02(s) H11(t)\n");
    assert_contains(text, "H02(s) = 1/4 (1 + s)^2 s^2 (4 - 3 s)\n");
    assert_contains(text, "NO: at the centre they sum to 0\n");
    assert_contains(text, "Does NOT suit thin plates");
    assert_contains(run_program("shapes", "hermite4-published").out, "missed is s t\n");
    text = run_program("shapes", "RECT12").out;
    assert_contains(text, "NO: N1 has a kink");
    assert_contains(text, "Suits thin plates: it is not conforming");
    assert_null(strstr(run_program("shapes", "hermite12").out, "NO"));
}

/* N2 is a (1 - s - s² + s³)(1 - t)/8. */
static void json_has_exact_coefficients(void **state)
{
    (void)state;
    json_t *root = printed_json(run_program("shapes", "rect12", "--json", "-"));
    assert_text_at(root, "functions.1.unknown", "wx");
    assert_text_at(root, "functions.1.scale", "a");
    assert_text_at(root, "functions.1.coefficients.3.0", "1/8");
    assert_text_at(root, "functions.1.coefficients.3.1", "-1/8");
    assert_int_equal(json_array_size(json_at(root, "functions.1.coefficients")), 4);
    assert_true(json_is_true(json_at(root, "requirements.continuous_value.met")));
    assert_true(json_is_false(json_at(root, "requirements.continuous_slope.met")));
    assert_near(number_at(root, "requirements.completeness.degree"), 3, 0);
    assert_text_at(root, "thin_plates.verdict", "nonconforming");
    assert_true(json_is_true(json_at(root, "thin_plates.suits")));
    json_decref(root);

    root = printed_json(run_program("shapes", "hermite12-published", "--json", "-"));
    assert_text_at(root, "nodes.4.s", "-1/3");
    assert_text_at(root, "beams.2.name", "H03");
    assert_text_at(root, "requirements.sum_to_one.at_centre", "6487/65536");
    assert_true(json_is_null(json_at(root, "requirements.completeness.degree")));
    assert_true(json_is_false(json_at(root, "thin_plates.suits")));
    json_decref(root);
}

static void a_triangle_is_described_without_polynomials(void **state)
{
    (void)state;
    program_run run = run_program("shapes", "morley");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "hhj1 (morley)");
    assert_contains(run.out, "There are no polynomials");

    json_t *root = printed_json(run_program("shapes", "hhj3", "--json", "-"));
    assert_near(number_at(root, "degrees.curvature"), 2, 0);
    assert_near(number_at(root, "unknowns.total"), 10 + 3 * 3, 0);
    assert_true(json_is_null(json_at(root, "functions")));
    assert_true(json_is_null(json_at(root, "requirements")));
    json_decref(root);
}

static void an_unknown_name_gets_the_nearest_and_leaves_no_file(void **state)
{
    (void)state;
    program_run run = run_program("shapes", "hermit12", "--json", "out.json");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "did you mean \"hermite12\"?");
    assert_string_equal(run.out, "");
    assert_int_equal(count_files(), 0);

    run = run_program("shapes", "%s%s%s%s%s%s");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "\"%s%s%s%s%s%s\"; \"platebend shapes\" lists them");
    assert_int_equal(run_program("shapes", "q4", "q9").status, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_list_has_every_element_and_marks_the_others),
        cmocka_unit_test(failures_are_spelt_out),
        cmocka_unit_test(json_has_exact_coefficients),
        cmocka_unit_test(a_triangle_is_described_without_polynomials),
        cmocka_unit_test(an_unknown_name_gets_the_nearest_and_leaves_no_file),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
