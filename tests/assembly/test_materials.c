#include <string.h>

#include "support/check.h"
#include "support/strips.h"

/* The half at the root is twice as thick: eight times as stiff and twice as heavy. */
static void a_stepped_cantilever_carries_its_weight(void **state)
{
    (void)state;
    for (const strip_mesh *mesh = strip_meshes; mesh < strip_meshes + STRIP_MESHES; mesh++) {
        const solved *run =
            solve_strip(mesh, "supports = ({ edge = \"left\"; type = \"clamped\"; }); loads = ({ "
                              "type = \"weight\"; });"
                              "regions = ({ area = { shape = \"rectangle\"; size = [0.5, 0.25]; }; "
                              "thickness = 0.02; });"
                              "probes = ({ at = [1, 0.125]; }, { at = [0.5, 0.125]; });");
        assert_close(run->first->load, 1.5 * STRIP_WIDTH, 1e-12);
        assert_close(probed(run, 0, PB_W), 1.0 / 128 + (15.0 / 128 + 7.0 / 384) / 8, mesh->share);
        if (strcmp(mesh->element, "bpt") != 0) /* its curvatures span the border */
            assert_close(probed(run, 1, PB_MX), -0.125, mesh->share);
    }
}

/* Side by side the two halves have one curvature, so their moments are as their rigidities. */
static void moments_are_not_averaged_across_a_border(void **state)
{
    (void)state;
    for (const strip_mesh *mesh = strip_meshes; mesh < strip_meshes + STRIP_MESHES; mesh++) {
        const solved *run =
            solve_strip(mesh, "supports = ({ edge = \"left\"; type = \"clamped\"; },"
                              "{ edge = \"right\"; type = \"clamped\"; settlement = 0.001; });"
                              "regions = ({ area = { shape = \"rectangle\"; size = [1, 0.125]; };"
                              "material = { E = 3.6e7; nu = 0; }; });"
                              "probes = ({ at = [0.25, 0.125]; }, { at = [0.25, 0.126]; });");
        assert_close(probed(run, 0, PB_MX), -0.009, 2 * mesh->share);
        assert_close(probed(run, 1, PB_MX), -0.003, 2 * mesh->share);
    }
}

static void a_temperature_bends_a_propped_cantilever(void **state)
{
    (void)state;
    for (const strip_mesh *mesh = strip_meshes; mesh < strip_meshes + STRIP_MESHES; mesh++) {
        const solved *run = solve_strip(
            mesh,
            "supports = ({ edge = \"left\"; type = \"clamped\"; }, { edge = \"right\"; type = "
            "\"simple\"; },"
            "{ edge = [\"top\", \"bottom\"]; type = \"symmetry\"; });"
            "loads = ({ type = \"thermal\"; value = 1; }); probes = ({ at = [0.5, 0.125]; });");
        assert_close(probed(run, 0, PB_W), 1.0 / 32, mesh->share);
        assert_close(probed(run, 0, PB_MX), -0.75, mesh->share);
        assert_close(probed(run, 0, PB_MY), -1, mesh->share);
        assert_close(force_of(run, 0), 1.5 * STRIP_WIDTH, mesh->share);
    }
}

static void a_free_disc_warps_without_moments(void **state)
{
    (void)state;
    const solved *run = attempt(
        "plate = { shape = \"circle\"; radius = 1; thickness = 0.01; };"
        "material = { Ex = 3e7; Ey = 1e7; nu_xy = 0.3; G_xy = 2e6; angle = 25; alpha = 0.01; };"
        "loads = ({ type = \"thermal\"; value = 1; }); mesh = { element = \"hhj5\"; size = 0.3; "
        "};" ALL_EDGES("simple"));
    assert_int_equal(run->status, PB_OK);
    assert_close(probed(run, 0, PB_W), 0.5, 1e-6);
    assert_near(probed(run, 0, PB_MX), 0, 1e-5);
}

#define TIMBER "material = { Ex = 4.8e7; Ey = 1.2e7; nu_xy = 0.4; G_xy = 3e6; angle = %.17g; };"

/* Navier's solution for a unit square under a unit pressure, at its centre. */
static double timber_deflection(void)
{
    double divisor = 1 - 0.4 * 0.1;
    double sum = 0;
    for (int m = 1; m < 400; m += 2)
        for (int n = 1; n < 400; n += 2) {
            double stiffness =
                (4 * pow(m, 4) + pow(n, 4)) / divisor + 2 * (0.4 / divisor + 0.5) * pow(m * n, 2);
            sum += ((m + n) % 4 ? 1 : -1) / (m * n * stiffness);
        }
    return 16 * sum / pow(M_PI, 6);
}

static void orthotropy_matches_navier(void **state)
{
    (void)state;
    double w = timber_deflection();
    for (const strip_mesh *mesh = strip_meshes; mesh < strip_meshes + STRIP_MESHES; mesh++) {
        const solved *run = solve(RECTANGLE("1, 1") TIMBER ALL_EDGES("simple") UNIT_PRESSURE
                                  "mesh = { element = \"%s\"; divisions = [%d, %d]; };",
                                  90.0, mesh->element, mesh->cells * 3 / 4, mesh->cells * 3 / 4);
        assert_close(probed(run, 0, PB_W), w, mesh->share);
    }
}

static void orthotropy_turns_with_the_plate(void **state)
{
    (void)state;
    const solved *run = solve(TIMBER ALL_EDGES("simple") UNIT_PRESSURE
                              "plate = { shape = \"polygon\"; thickness = 0.01;"
                              "points = ([0, 0], [0.8, 0.6], [0.2, 1.4], [-0.6, 0.8]); };"
                              "mesh = { element = \"hhj5\"; size = 0.15; };",
                              atan2(0.6, 0.8) * 180 / M_PI);
    assert_close(probed(run, 0, PB_W), timber_deflection(), 1e-6);
    assert_close(2 * probed(run, 0, PB_MXY) / (probed(run, 0, PB_MX) - probed(run, 0, PB_MY)),
                 0.96 / 0.28, 1e-4);
    assert_int_equal(run->first->corner_count, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stepped_cantilever_carries_its_weight),
        cmocka_unit_test(moments_are_not_averaged_across_a_border),
        cmocka_unit_test(a_temperature_bends_a_propped_cantilever),
        cmocka_unit_test(a_free_disc_warps_without_moments),
        cmocka_unit_test(orthotropy_matches_navier),
        cmocka_unit_test(orthotropy_turns_with_the_plate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
