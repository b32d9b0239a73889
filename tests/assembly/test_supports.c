#include "analysis/series/series.h"
#include "base/memory.h"
#include "support/check.h"
#include "support/solved.h"

static void check_mechanism(const char *supports, const char *motion)
{
    const solved *run =
        attempt(RECTANGLE("4000, 6000") UNIT_MATERIAL UNIT_PRESSURE "supports = (%s);", supports);
    assert_int_equal(run->status, PB_UNSOLVABLE);
    assert_contains(run->error.message, motion);
}

static void a_mechanism_is_named(void **state)
{
    (void)state;
    check_mechanism("", "up and down");
    check_mechanism("{ edge = \"all\"; type = \"symmetry\"; }", "up and down");
    check_mechanism("{ at = [1000, 2000]; type = \"simple\"; }", "any line through (1000, 2000)");
    check_mechanism("{ edge = \"left\"; type = \"simple\"; }", "line through (0, 0) and (0, 6000)");
    check_mechanism(
        "{ edge = \"left\"; type = \"simple\"; }, { edge = \"top\"; type = \"symmetry\"; }",
        "rotate about the line");
    check_mechanism(
        "{ at = [0, 0]; type = \"simple\"; }, { at = [1333.333, 2000]; type = \"simple\"; },"
        "{ at = [4000, 6000]; type = \"simple\"; }",
        "rotate about the line");
}

static void a_held_slope_stops_a_hinge(void **state)
{
    (void)state;
    const solved *run = solve(RECTANGLE("1, 2") "material = { E = 1.2e7; nu = 0; };" UNIT_PRESSURE
                                                "supports = ({ edge = \"left\"; type = \"simple\"; "
                                                "}, { edge = \"right\"; type = \"symmetry\"; });"
                                                "probes = ({ at = [1, 1]; });");
    assert_close(probed(run, 0, PB_W), 5 * 16 / 384.0, 1e-9);
}

static void every_mix_of_edges_matches_levy(void **state)
{
    (void)state;
    static const char *const names[] = {"simple", "clamped", "free"};
    static const pb_support_type types[] = {PB_SUPPORT_SIMPLE, PB_SUPPORT_CLAMPED, PB_SUPPORT_FREE};
    static const char *const elements[] = {"hermite12", "hhj5", "rect12", "dkt", "bpt"};
    for (int i = 0; i < 9 * PB_COUNT(elements); i++) {
        bool high = i / 9 < 2;
        const solved *run = solve(
            RECTANGLE("1, 1.5") UNIT_MATERIAL UNIT_PRESSURE
            "supports = ({ edge = \"all\"; type = \"simple\"; }, { edge = \"bottom\"; type = "
            "\"%s\"; },"
            "            { edge = \"top\"; type = \"%s\"; }); probes = ({ at = [0.5, 0.5]; });"
            "mesh = { element = \"%s\"; size = %.17g; };",
            names[i % 3], names[i / 3 % 3], elements[i / 9], high ? 1.0 / 8 : 1.0 / 48);
        pb_series_plate plate = {1.5, 0.3, PB_SERIES_UNIFORM, types[i % 3], types[i / 3 % 3]};
        pb_series_values series = pb_levy_at(&plate, (pb_point){0.5, 0.5});
        assert_close(probed(run, 0, PB_W), series.w, high ? 1e-7 : 0.01);
        assert_close(probed(run, 0, PB_MX), series.mx, high ? 1e-5 : 0.01);
    }
}

/* A quarter of a square, turned so that no held slope lies along x or y. */
static void skew_edges_hold_the_right_slope(void **state)
{
    (void)state;
    const solved *run = solve("plate = { shape = \"polygon\"; thickness = 0.01; points = ([0, 0], "
                              "[0.4, 0.3], [0.1, 0.7], [-0.3, 0.4]); };" UNIT_MATERIAL UNIT_PRESSURE
                              "probes = ({ at = [0.1, 0.7]; });"
                              "supports = ({ edge = [1, 4]; type = \"simple\"; }, { edge = [2, 3]; "
                              "type = \"symmetry\"; });"
                              "mesh = { element = \"dkt\"; size = 0.02; };");
    pb_series_plate plate = {1, 0.3, PB_SERIES_UNIFORM, PB_SUPPORT_SIMPLE, PB_SUPPORT_SIMPLE};
    assert_close(probed(run, 0, PB_W), pb_levy_at(&plate, (pb_point){0.5, 0.5}).w, 0.002);
}

static void a_plate_with_nothing_free_is_solved(void **state)
{
    (void)state;
    const solved *run = solve(RECTANGLE("1, 1") UNIT_MATERIAL ALL_EDGES("clamped") UNIT_PRESSURE
                              "mesh = { element = \"hermite20\"; divisions = [1, 1]; };");
    assert_int_equal(run->results.unknowns, 0);
    assert_close(probed(run, 0, PB_W), 1.265319087e-3, 1e-4); /* Taylor and Govindjee, 2004 */
}

static void a_support_that_is_wholly_replaced_is_pointed_out(void **state)
{
    (void)state;
    for (int i = 0; i < 2; i++) {
        const solved *run = solve(RECTANGLE("1, 1") UNIT_MATERIAL UNIT_PRESSURE FINE_GRID
                                  "supports = ({ edge = \"%s\"; type = \"simple\"; }, { edge = "
                                  "\"left\"; type = \"clamped\"; });",
                                  i ? "left" : "all");
        assert_int_equal(warns(run, PB_WARN_UNUSED_SUPPORT), i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_support_that_is_wholly_replaced_is_pointed_out),
        cmocka_unit_test(a_mechanism_is_named),
        cmocka_unit_test(a_held_slope_stops_a_hinge),
        cmocka_unit_test(every_mix_of_edges_matches_levy),
        cmocka_unit_test(skew_edges_hold_the_right_slope),
        cmocka_unit_test(a_plate_with_nothing_free_is_solved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
