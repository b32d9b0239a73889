#include "base/memory.h"
#include "support/check.h"
#include "support/solved.h"

static const solved *cantilever(int cells)
{
    return attempt(RECTANGLE("1000, 1") "material = { E = 1.2e7; nu = 0; };" UNIT_PRESSURE
                                        "supports = ({ edge = \"left\"; type = \"clamped\"; }); "
                                        "probes = ({ at = [1000, 0.5]; });"
                                        "mesh = { element = \"hermite4\"; divisions = [%d, 2]; };",
                   cells);
}

static void refinement_mends_a_needlessly_fine_mesh(void **state)
{
    (void)state;
    const solved *run = cantilever(2000);
    assert_int_equal(run->status, PB_OK);
    assert_close(probed(run, 0, PB_W), 1e12 / 8, 1e-8);
    assert_false(warns(run, PB_WARN_ROUND_OFF));
}

/* Where the digits run out depends on the compiler and the BLAS: near 15,000 cells. */
static void a_number_is_right_or_not_given(void **state)
{
    (void)state;
    int refused = 0;
    static const int cells[] = {4000, 7000, 10000, 13000, 40000};
    for (int i = 0; i < PB_COUNT(cells); i++) {
        const solved *run = cantilever(cells[i]);
        if (run->status == PB_OK) {
            assert_close(probed(run, 0, PB_W), 1e12 / 8,
                         warns(run, PB_WARN_ROUND_OFF) ? 1e-3 : 1e-6);
            continue;
        }
        assert_int_equal(run->status, PB_UNSOLVABLE);
        assert_contains(run->error.message, "round-off");
        refused++;
    }
    assert_true(refused > 0);
}

static void units_do_not_matter(void **state)
{
    (void)state;
    for (int power = -6; power <= 6; power += 3) {
        double a = pow(10, power);
        const solved *run = solve(
            "plate = { shape = \"rectangle\"; size = [%g, %g]; thickness = %g; };" UNIT_MATERIAL
                ALL_EDGES("clamped") UNIT_PRESSURE FINE_GRID,
            a, a, a / 100);
        assert_close(probed(run, 0, PB_W), 1.265319087e-3 * a,
                     1e-8); /* Taylor and Govindjee, 2004 */
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refinement_mends_a_needlessly_fine_mesh),
        cmocka_unit_test(a_number_is_right_or_not_given),
        cmocka_unit_test(units_do_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
