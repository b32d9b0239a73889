/* Past a limit the program must refuse, and neither hang nor crash, however little memory it has.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "base/memory.h"
#include "support/check.h"
#include "support/program.h"

#define SLAB                                                                                       \
    "plate = { shape = \"rectangle\"; size = [4, 6]; thickness = 0.2; };\n"                        \
    "material = { E = 3e7; nu = 0.2; }; supports = { edge = \"all\"; type = \"simple\"; };\n"      \
    "loads = { type = \"pressure\"; value = 5; }; mesh = { divisions = [4, 4]; };\n"

static char said[4096];

/* The time-out only turns a hang into a failure: its status is 124. */
static int run_within(const char *limit, const char *arguments)
{
#ifdef __SANITIZE_ADDRESS__
    skip(); /* the sanitizer maps terabytes */
#endif
    char command[512];
    snprintf(command, sizeof command,
             "unset OPENBLAS_NUM_THREADS OMP_NUM_THREADS; ulimit %s; "
             "exec timeout 120 \"$PLATEBEND\" solve %s --quiet 2>&1",
             limit, arguments);
    FILE *output = popen(command, "r");
    assert_non_null(output);
    said[fread(said, 1, sizeof said - 1, output)] = '\0';
    int ending = pclose(output);
    return WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
}

static void assert_refused(const char *arguments, const char *part)
{
    assert_int_equal(run_within("-v 150000", arguments), 2);
    assert_contains(said, part);
}

static void a_model_past_the_limits_is_refused(void **state)
{
    (void)state;
    assert_refused("/dev/zero", "16 MiB");
    write_text_file("self.cfg", "@include \"self.cfg\"\n");
    assert_refused("self.cfg", "self.cfg:1: ");

    FILE *deep = fopen("deep.cfg", "w");
    assert_non_null(deep);
    fputs("probes = ", deep);
    for (int i = 0; i < 1000000; i++)
        fputc('(', deep);
    fclose(deep);
    assert_refused("deep.cfg", "32");
}

static void a_mesh_past_the_memory_is_refused_with_its_estimate(void **state)
{
    (void)state;
    write_text_file("slab.cfg", SLAB);
    assert_refused("slab.cfg --divisions 500x500", "GB of memory");
    assert_refused("slab.cfg --divisions 2000000000x2000000000", "GB of memory");
    assert_refused("slab.cfg --size 1e-300", "GB of memory");
}

static void a_mesh_files_counts_are_not_trusted(void **state)
{
    (void)state;
    write_text_file("big.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n900000000\n");
    write_text_file("big.cfg", "plate = { shape = \"mesh\"; file = \"big.msh\"; thickness = 1; };");
    assert_refused("big.cfg", "too short for a count");
}

static void little_memory_is_enough_or_is_named(void **state)
{
    (void)state;
    write_text_file("slab.cfg", SLAB);
    static const char *const too_little[] = {"-v 100000", "-d 100000"};
    for (int i = 0; i < PB_COUNT(too_little); i++) {
        assert_int_equal(run_within(too_little[i], "slab.cfg"), 1);
        assert_contains(said, "raise the limit");
    }
    assert_int_equal(run_within("-v 300000", "slab.cfg"), 0);
    assert_int_equal(run_within("-v 300000", "slab.cfg --threads 8"), 0);
    assert_int_equal(run_within("-v 2200000", "slab.cfg --threads 8"), 0);
    /* The estimate fits, but not beside the libraries. */
    assert_in_range(run_within("-v 220000", "slab.cfg --element hermite4 --divisions 120x120"), 1,
                    2);
    assert_contains(said, "memory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_past_the_limits_is_refused),
        cmocka_unit_test(a_mesh_past_the_memory_is_refused_with_its_estimate),
        cmocka_unit_test(a_mesh_files_counts_are_not_trusted),
        cmocka_unit_test(little_memory_is_enough_or_is_named),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
