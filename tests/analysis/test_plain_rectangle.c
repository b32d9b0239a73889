/* Plain rectangles get Hermite cells by default, and triangles where those are not enough. */
#include "support/check.h"
#include "support/navier.h"
#include "support/solved.h"

#define CENTRE "probes = ({ at = [0.5, 0.5]; });"
#define TO(tolerance) "mesh = { tolerance = " #tolerance "; };"

/* Taylor and Govindjee (2004): the clamped square's deflection and moments. */
static const double clamped_w = 1.265319087e-3, clamped_centre = 2.290509078e-2,
                    clamped_edge = -5.133376e-2;

static void a_simply_supported_rectangle_takes_one_grid(void **state)
{
    (void)state;
    const solved *run =
        solve(RECTANGLE("1.5, 1") UNIT_MATERIAL ALL_EDGES("simple") UNIT_PRESSURE CENTRE);
    assert_string_equal(run->results.element, "hermite12");
    assert_true(run->results.reached <= 1e-3);
    double exact = navier_deflection((pb_point){1.5, 1}, (pb_box){{0, 0}, {1.5, 1}}, 1.5,
                                     (pb_point){0.5, 0.5});
    assert_close(probed(run, 0, PB_W), exact, 1e-6);
    assert_near(probed(run, 0, PB_W), exact, run->first->probes[0].error[PB_W] + 1e-9 * exact);
}

static void a_clamped_square_reaches_six_digits(void **state)
{
    (void)state;
    const solved *run =
        solve(RECTANGLE("1, 1") UNIT_MATERIAL ALL_EDGES("clamped") UNIT_PRESSURE CENTRE TO(1e-6));
    assert_string_equal(run->results.element, "hermite20");
    assert_close(probed(run, 0, PB_W), clamped_w, 1e-8);
    assert_close(probed(run, 0, PB_MX), clamped_centre, 1e-6);
    assert_close(run->first->extremes[PB_MX].min.value, clamped_edge, 1e-5);
}

/* The grid cannot give a moment beside a corner to so many digits. */
static void triangles_take_over_from_a_grid_that_misses(void **state)
{
    (void)state;
    const solved *run = solve(RECTANGLE("1, 1") UNIT_MATERIAL ALL_EDGES("clamped") UNIT_PRESSURE
                              "probes = ({ at = [0.5, 0.5]; }, { at = [0.01, 0]; });" TO(1e-7));
    assert_string_equal(run->results.element, "hhj5");
    assert_true(run->results.reached <= 1e-7);
    assert_close(probed(run, 0, PB_W), clamped_w, 1e-7);
}

/* A turned orthotropic material makes two of the corners obtuse, as the plate feels them. */
static void triangles_take_over_at_a_singular_corner(void **state)
{
    (void)state;
    const solved *run =
        solve(RECTANGLE("1, 1") "material = { Ex = 4e7; Ey = 1e7; G_xy = 3e6; nu_xy = 0.3; angle = "
                                "45; };" ALL_EDGES("simple") UNIT_PRESSURE);
    assert_contains(run->results.element, "hhj");
    assert_true(run->results.singular_count > 0);
}

static void anything_else_starts_on_triangles(void **state)
{
    (void)state;
    static const char *const others[] = {
        ALL_EDGES("simple") UNIT_PRESSURE TO(1e-4),
        ALL_EDGES("simple") UNIT_PRESSURE "mesh = { diagonal = \"down\"; };",
        ALL_EDGES("simple") "loads = ({ type = \"point\"; at = [0.5, 0.5]; value = 1; });",
        "supports = ({ edge = \"left\"; type = \"clamped\"; });" UNIT_PRESSURE,
        ALL_EDGES("simple") UNIT_PRESSURE "mesh = { element = \"hhj4\"; };",
    };
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        assert_contains(solve(RECTANGLE("1, 1") UNIT_MATERIAL "%s", others[i])->results.element,
                        "hhj");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_simply_supported_rectangle_takes_one_grid),
        cmocka_unit_test(a_clamped_square_reaches_six_digits),
        cmocka_unit_test(triangles_take_over_from_a_grid_that_misses),
        cmocka_unit_test(triangles_take_over_at_a_singular_corner),
        cmocka_unit_test(anything_else_starts_on_triangles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
