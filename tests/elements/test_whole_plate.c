/* What every convergent element in the table must do on a whole plate. */
#include <stdio.h>

#include "support/check.h"
#include "support/solved.h"

#define GRID "mesh = { element = \"%s\"; divisions = [%d, %d]; };"

static void for_every_element(void (*check)(const pb_element *element))
{
    for (int i = 0; i < pb_element_count(); i++)
        if (pb_element_at(i)->rate > 0) {
            print_message("%s\n", pb_element_at(i)->name);
            check(pb_element_at(i));
        }
}

/* The BPT takes a free edge's slope from one side only, so it passes no patch test. */
static bool passes_patch_test(const pb_element *element)
{
    return !element->needs_regular_mesh;
}

/* A force at a corner is a pure twist in thin theory only. */
static void check_twist(const pb_element *element)
{
    if (!passes_patch_test(element) || element->thick)
        return;
    const solved *run = solve(
        RECTANGLE("2, 3") UNIT_MATERIAL
        "supports = ({ at = [0, 0]; type = \"simple\"; }, { at = [2, 0]; type = \"simple\"; },"
        "            { at = [0, 3]; type = \"simple\"; });"
        "loads = ({ type = \"point\"; at = [2, 3]; value = 5; });"
        "probes = ({ at = [2, 3]; }, { at = [0.7, 1.9]; });" GRID,
        element->name, 3, 2);
    assert_close(probed(run, 0, PB_W), 5 * 2 * 3 / (2 * (1 - 0.3)), 1e-9);
    assert_close(probed(run, 1, PB_MXY), -2.5, 1e-9);
    assert_close(run->first->supports[0].force, -5, 1e-9);
    assert_false(warns(run, PB_WARN_SINGULAR_POINT));
}

static void check_bending(const pb_element *element)
{
    if (!passes_patch_test(element))
        return;
    const solved *run = solve(RECTANGLE_IN_THEORY("2, 3") UNIT_MATERIAL
                              "supports = ({ edge = [\"left\", \"bottom\"]; type = \"symmetry\"; "
                              "}, { at = [0, 0]; type = \"simple\"; });"
                              "loads = ({ type = \"moment\"; edge = \"right\"; value = 4; }, { "
                              "type = \"moment\"; edge = \"top\"; value = -1; });"
                              "probes = ({ at = [2, 0]; }, { at = [0.7, 1.9]; });" GRID,
                              theory_of(element), element->name, 3, 2);
    assert_close(probed(run, 0, PB_W), -(4 + 0.3) / (1 - 0.09) * 2 * 2 / 2, 1e-9);
    assert_close(probed(run, 1, PB_MX), 4, 1e-9);
    assert_close(probed(run, 1, PB_MY), -1, 1e-9);
    assert_near(probed(run, 1, PB_QX), 0, 1e-8);
}

/* D over the shear stiffness, for a thickness of 0.01. */
static double shear_flexibility(const pb_element *element)
{
    return element->thick ? 0.01 * 0.01 / (5 * (1 - 0.3)) : 0;
}

/* The largest error at probes that are scattered evenly, over the plate and within its cells. */
static double sine_error(const pb_element *element, int divisions, int waves)
{
    char probes[200 * 32] = "";
    for (int i = 1, used = 0; i <= 200; i++)
        used += sprintf(&probes[used], "%s{ at = [%.5f, %.5f]; }", i > 1 ? "," : "",
                        fmod(i * 0.754878, 1), 1.5 * fmod(i * 0.56984, 1));
    const solved *run =
        solve(RECTANGLE_IN_THEORY("1, 1.5")
                  UNIT_MATERIAL ALL_EDGES("simple") "loads = ({ type = \"sine\"; value = 1; waves "
                                                    "= [%d, %d]; }); probes = (%s);" GRID,
              theory_of(element), waves, waves, probes, element->name, divisions, divisions);
    pb_point wave = {waves * M_PI, waves * M_PI / 1.5};
    double worst = 0;
    for (int i = 0; i < run->first->probe_count; i++) {
        pb_point at = run->first->probes[i].at;
        double w = probed(run, i, PB_W) * pb_dot(wave, wave) * pb_dot(wave, wave) /
                   (1 + shear_flexibility(element) * pb_dot(wave, wave));
        worst = fmax(worst, fabs(w - sin(wave.x * at.x) * sin(wave.y * at.y)));
    }
    return worst;
}

static void check_rate(const pb_element *element)
{
    /* The high orders need more waves to stay clear of round-off. */
    int waves = element->rate >= 8 ? 5 : 1;
    int coarse = element->rate >= 8 ? 3 : element->rate >= 4 ? 4 : 12;
    double rate =
        log2(sine_error(element, coarse, waves) / sine_error(element, 4 * coarse, waves)) / 2;
    assert_near(rate, element->rate, 0.12 * element->rate);
}

/* Under a sine load everything has a closed form. */
static void check_forces(const pb_element *element)
{
    int divisions = element->rate >= 5 ? 8 : element->rate > 1 ? 64 : 128;
    const solved *run =
        solve(RECTANGLE_IN_THEORY("1, 1")
                  UNIT_MATERIAL ALL_EDGES("simple") "loads = ({ type = \"sine\"; value = 1; }); "
                                                    "probes = ({ at = [0.25, 0.375]; });" GRID,
              theory_of(element), element->name, divisions, divisions);
    double bound = element->rate >= 5 ? 0.002 : 0.05;
    assert_close(probed(run, 0, PB_QX), cos(0.25 * M_PI) * sin(0.375 * M_PI) / (2 * M_PI), bound);
    assert_close(probed(run, 0, PB_QY), sin(0.25 * M_PI) * cos(0.375 * M_PI) / (2 * M_PI), bound);
    assert_close(run->first->load, 4 / (M_PI * M_PI), 1e-12);
    assert_int_equal(run->first->corner_count, element->thick ? 0 : 4);
    for (int i = 0; i < run->first->corner_count; i++)
        assert_close(run->first->corners[i].force, -(1 - 0.3) / (2 * M_PI * M_PI), bound);
}

static void check_disc(const pb_element *element)
{
    if (element->cell == PB_CELL_RECTANGLE || element->needs_regular_mesh)
        return;
    const solved *run = solve("plate = { shape = \"circle\"; radius = 1; thickness = 0.01;" THEORY
                              "};" UNIT_MATERIAL ALL_EDGES("simple") UNIT_PRESSURE
                              "mesh = { element = \"%s\"; size = %g; };",
                              theory_of(element), element->name, element->rate >= 5 ? 0.25 : 0.06);
    assert_close(probed(run, 0, PB_W),
                 (5 + 0.3) / (64 * (1 + 0.3)) + shear_flexibility(element) / 4,
                 element->rate >= 5 ? 1e-6
                 : element->curved  ? 1e-3
                                    : 1e-2);
    assert_close(run->first->load, M_PI, 1e-12);
    assert_int_equal(run->first->corner_count, 0);
}

#define OVER_EVERY_ELEMENT(name, check)                                                            \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        for_every_element(check);                                                                  \
    }

OVER_EVERY_ELEMENT(pure_twist_is_exact, check_twist)
OVER_EVERY_ELEMENT(pure_bending_is_exact, check_bending)
OVER_EVERY_ELEMENT(the_error_falls_at_the_declared_rate, check_rate)
OVER_EVERY_ELEMENT(shear_and_corner_forces_match_the_closed_form, check_forces)
OVER_EVERY_ELEMENT(a_simply_supported_disc_is_not_a_polygon, check_disc)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pure_twist_is_exact),
        cmocka_unit_test(pure_bending_is_exact),
        cmocka_unit_test(the_error_falls_at_the_declared_rate),
        cmocka_unit_test(shear_and_corner_forces_match_the_closed_form),
        cmocka_unit_test(a_simply_supported_disc_is_not_a_polygon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
