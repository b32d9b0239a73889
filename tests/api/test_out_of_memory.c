/* Each allocation of each step fails in turn. The step must say so, or do without and give the same
 * answer; either way nothing may leak. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "allocator.h"
#include "platebend.h"
#include "support/check.h"
#include "support/program.h"

#define CONCRETE "material = { E = 3e7; nu = 0.2; weight = 25; alpha = 1e-5; };\n"
#define PRESSURE "loads = ({ type = \"pressure\"; value = 5; });\n"

typedef platebend_status step(platebend_plate *plate, const char *argument);

static platebend_status solve(platebend_plate *plate, const char *unused)
{
    (void)unused;
    return platebend_solve(plate);
}

static platebend_status write_out(platebend_plate *plate, const char *format)
{
    return platebend_write(plate, format, "/dev/null");
}

static platebend_status query(platebend_plate *plate, const char *quantity)
{
    return platebend_point(plate, platebend_name(plate, PLATEBEND_CASES, 0), 1, 1, quantity, NULL);
}

static double first_deflection(platebend_plate *plate)
{
    double w;
    platebend_probe(plate, platebend_name(plate, PLATEBEND_CASES, 0),
                    platebend_name(plate, PLATEBEND_PROBES, 0), "w", &w, NULL);
    return w;
}

/* Ends with the step done. `w` is what a solve must give, if it is not zero. */
static void starve(platebend_plate *plate, step *take, const char *argument, double w)
{
    long count = 0, refusals = 0;
    for (bool failed = true; failed; count++) {
        allocator_fail_after(count);
        platebend_status status = take(plate, argument);
        failed = allocator_has_failed();
        if (failed && status == PLATEBEND_FAILED && strstr(platebend_message(plate), "memory"))
            refusals++;
        else if (status != PLATEBEND_OK)
            fail_msg("allocation %ld gave status %d: %s", count, status, platebend_message(plate));
        else if (w != 0)
            assert_close(first_deflection(plate), w, 1e-8);
    }
    print_message("%s: %ld allocations, %ld refusals\n", argument, count - 1, refusals);
    assert_true(refusals > 0 || count == 1);
}

static void starve_model(const char *text, bool with_outputs)
{
    static const char *const formats[] = {"summary", "json", "csv", "vtu", NULL};
    write_text_file("model.cfg", text);
    long before = allocator_live_blocks();
    platebend_plate *plate = platebend_new();
    starve(plate, platebend_read_file, "model.cfg", 0);
    if (platebend_solve(plate) != PLATEBEND_OK)
        fail_msg("%s", platebend_message(plate));
    starve(plate, solve, "solve", first_deflection(plate));
    starve(plate, query, "qx", 0);
    for (int i = 0; with_outputs && formats[i]; i++)
        starve(plate, write_out, formats[i], 0);
    platebend_free(plate);
    assert_int_equal(allocator_live_blocks(), before);
}

static void a_handle(void **state)
{
    (void)state;
    allocator_fail_after(0);
    assert_null(platebend_new());
    assert_true(allocator_has_failed());
}

static void a_slab_with_every_load_and_output(void **state)
{
    (void)state;
    write_text_file("concrete.cfg", CONCRETE);
    starve_model(
        "title = \"Slab\"; units = { length = \"m\"; force = \"kN\"; };\n"
        "@include \"concrete.cfg\"\n"
        "plate = { shape = \"rectangle\"; size = [4, 4]; thickness = 0.2;\n"
        "  holes = { name = \"duct\"; shape = \"rectangle\"; origin = [2, 2]; size = [1, 1]; }; };"
        "regions = { area = { shape = \"rectangle\"; size = [2, 2]; }; thickness = 0.3; };\n"
        "supports = ({ edge = \"left\"; type = \"simple\"; settlement = 0.001; },\n"
        "  { edge = \"top\"; type = \"spring\"; k = 1e4; k_rotation = 1e3; },\n"
        "  { line = ([2, 0], [2, 1]); type = \"simple\"; }, { at = [4, 0]; type = \"simple\"; },\n"
        "  { at = [3, 1]; type = \"column\"; diameter = 0.3; k = 1e6; });\n"
        "loads = ({ type = \"weight\"; }, { type = \"thermal\"; value = 5; },\n"
        "  { type = \"point\"; at = [1, 3]; value = 9; },\n"
        "  { type = \"moment\"; edge = \"right\"; value = 1; },\n"
        "  { type = \"line\"; line = ([0, 0], [1, 2]); value = 2; },\n"
        "  { type = \"pressure\"; value = 3; area = { shape = \"circle\"; centre = [1, 1];"
        "    radius = 0.5; }; });\n"
        "combinations = { name = \"ULS\"; factors = { default = 1.35; }; };\n"
        "probes = { at = [1, 1]; }; sections = { line = ([0, 1.5], [4, 1.5]); points = 2; };\n"
        "mesh = { element = \"hermite4\"; size = 2; };\n",
        true);
}

static void a_raft_that_lifts_off(void **state)
{
    (void)state;
    starve_model(CONCRETE "plate = { shape = \"rectangle\"; size = [4, 2]; thickness = 0.3; };\n"
                          "supports = { type = \"foundation\"; k = 3e4; tension = false; };\n"
                          "loads = { type = \"point\"; at = [1, 1]; value = 100; };\n"
                          "mesh = { element = \"dkt\"; divisions = [4, 2]; };\n",
                 false);
}

static void a_run_to_a_tolerance(void **state)
{
    (void)state;
    starve_model(CONCRETE PRESSURE
                 "plate = { shape = \"rectangle\"; size = [2, 2]; thickness = 0.1; };\n"
                 "supports = { edge = \"all\"; type = \"simple\"; };\n"
                 "mesh = { tolerance = 1e-2; };\n",
                 false);
}

static void an_imported_mesh(void **state)
{
    (void)state;
    write_text_file("plate.msh",
                    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                    "$PhysicalNames\n2\n1 1 \"c\xF4t\xE9\"\n2 2 \"slab\"\n$EndPhysicalNames\n"
                    "$Nodes\n4\n1 0 0 0\n2 2 0 0\n3 2 2 0\n4 0 2 0\n$EndNodes\n$Elements\n3\n"
                    "1 1 2 1 1 1 2\n2 2 2 2 1 1 2 3\n3 2 2 2 1 1 3 4\n$EndElements\n");
    starve_model(CONCRETE PRESSURE
                 "plate = { shape = \"mesh\"; file = \"plate.msh\"; thickness = 0.1; };\n"
                 "supports = { edge = \"c\xC3\xB4t\xC3\xA9\"; type = \"clamped\"; };\n"
                 "regions = { area = \"slab\"; thickness = 0.15; };\n"
                 "mesh = { element = \"hhj2\"; };\n",
                 false);
}

/* Gmsh is slow to start, so a stand-in calls it once for each script and remembers the mesh. */
static void an_outline_that_gmsh_meshes(void **state)
{
    (void)state;
    write_text_file("gmsh", "#!/bin/sh\nfor mesh; do :; done\nkept=$(cksum <\"$1\").msh\n"
                            "[ -f \"$kept\" ] && exec cp \"$kept\" \"$mesh\"\n"
                            "PATH=${PATH#*:}\ngmsh \"$@\" && cp \"$mesh\" \"$kept\"\n");
    chmod("gmsh", 0700);
    char path[8192];
    snprintf(path, sizeof path, ".:%s", getenv("PATH"));
    setenv("PATH", path, 1);
    starve_model(CONCRETE PRESSURE
                 "plate = { shape = \"polygon\"; points = ([0, 0], [3, 0], [0, 3]);\n"
                 "  arcs = { edge = 2; through = [2, 2]; }; thickness = 0.1; };\n"
                 "supports = ({ edge = \"all\"; type = \"simple\"; },\n"
                 "  { line = ([0, 0], [1, 0.5]); type = \"simple\"; });\n"
                 "mesh = { element = \"hhj2\"; size = 2; };\n",
                 false);
    setenv("PATH", path + 2, 1);
}

#define IN_A_FOLDER(test)                                                                          \
    cmocka_unit_test_setup_teardown(test, enter_scratch_folder, leave_scratch_folder)

int main(void)
{
    allocator_install();
    platebend_set_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_handle),         IN_A_FOLDER(a_slab_with_every_load_and_output),
        IN_A_FOLDER(a_raft_that_lifts_off), IN_A_FOLDER(a_run_to_a_tolerance),
        IN_A_FOLDER(an_imported_mesh),      IN_A_FOLDER(an_outline_that_gmsh_meshes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
