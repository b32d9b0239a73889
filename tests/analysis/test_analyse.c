#include "support/check.h"
#include "support/solved.h"

#define SQUARE RECTANGLE("1, 1") UNIT_MATERIAL ALL_EDGES("simple")
#define DISC                                                                                       \
    "plate = { shape = \"circle\"; radius = 1; thickness = 0.01; };" UNIT_MATERIAL ALL_EDGES(      \
        "simple")

static void check_refused(const char *model, const char *words)
{
    const solved *run = attempt("%s", model);
    assert_int_equal(run->status, PB_BAD_INPUT);
    assert_contains(run->error.message, words);
}

static void a_mesh_that_cannot_be_had_is_refused(void **state)
{
    (void)state;
    check_refused(SQUARE "\nmesh = { element = \"hermit12\"; };",
                  "test.cfg:2: unknown element \"hermit12\"; did you mean \"hermite12\"");
    check_refused(DISC "\nmesh = { element = \"rect12\"; };",
                  "test.cfg:2: element \"rect12\" is a rectangle");
    check_refused(DISC "\nmesh = { divisions = [4, 4]; };", "test.cfg:2: divisions");
    check_refused(SQUARE "\nmesh = { divisions = [900000, 900000]; };", "GB of memory");
    check_refused(DISC "\nmesh = { size = 1e-7; };", "GB of memory");
}

static void the_default_element_fits_the_plate(void **state)
{
    (void)state;
    assert_string_equal(solve(SQUARE UNIT_PRESSURE "mesh = { size = 0.3; };")->results.element,
                        "hermite12");
    assert_string_equal(solve(DISC UNIT_PRESSURE "mesh = { size = 0.3; };")->results.element,
                        "hhj4");
}

static bool slab_warns(const char *supports, double thickness, double pressure,
                       pb_warning_code code)
{
    return warns(
        solve("plate = { shape = \"rectangle\"; size = [4, 1]; thickness = %g; };" UNIT_MATERIAL
              "supports = ({ edge = %s; type = \"simple\"; }); loads = ({ type = \"pressure\"; "
              "value = %g; });",
              thickness, supports, pressure),
        code);
}

static void the_limits_of_the_theory_are_warned_of(void **state)
{
    (void)state;
    assert_true(slab_warns("\"all\"", 0.15, 1, PB_WARN_THICK_PLATE));
    assert_false(slab_warns("\"all\"", 0.08, 1, PB_WARN_THICK_PLATE));
    assert_false(slab_warns("[\"left\", \"right\"]", 0.15, 1, PB_WARN_THICK_PLATE));
    /* The deflection is 0.01282 times the pressure. */
    assert_true(slab_warns("\"all\"", 0.01, -0.4, PB_WARN_LARGE_DEFLECTION));
    assert_false(slab_warns("\"all\"", 0.01, 0.38, PB_WARN_LARGE_DEFLECTION));
}

static void unsound_elements_are_warned_of(void **state)
{
    (void)state;
    assert_true(warns(
        solve(SQUARE UNIT_PRESSURE "mesh = { element = \"hermite4-published\"; size = 0.2; };"),
        PB_WARN_INCOMPLETE_ELEMENT));
    assert_true(warns(solve(DISC UNIT_PRESSURE "mesh = { element = \"bpt\"; size = 0.2; };"),
                      PB_WARN_INCONSISTENT_MESH));
    assert_false(warns(solve(SQUARE UNIT_PRESSURE "mesh = { element = \"bpt\"; size = 0.2; };"),
                       PB_WARN_INCONSISTENT_MESH));
    assert_true(warns(solve(SQUARE UNIT_PRESSURE "mesh = { element = \"bpt\"; size = 0.25; };"
                                                 "regions = ({ area = { shape = \"rectangle\"; "
                                                 "size = [0.5, 1]; }; thickness = 0.02; });"),
                      PB_WARN_INCONSISTENT_MESH));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mesh_that_cannot_be_had_is_refused),
        cmocka_unit_test(the_default_element_fits_the_plate),
        cmocka_unit_test(the_limits_of_the_theory_are_warned_of),
        cmocka_unit_test(unsound_elements_are_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
