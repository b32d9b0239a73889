/* A system may take roots from the same plate's system on an earlier mesh. */
#include "analysis/one_mesh.h"
#include "base/memory.h"
#include "mesh/refine/bisect.h"
#include "support/check.h"
#include "support/solved.h"

#define PLATE                                                                                      \
    RECTANGLE("2, 1")                                                                              \
    UNIT_MATERIAL UNIT_PRESSURE                                                                    \
        "regions = ({ area = { shape = \"rectangle\"; size = [0.5, 1]; }; thickness = 0.02; });"   \
        "supports = ({ edge = \"left\"; type = \"spring\"; k = 50; k_rotation = 3; },"             \
        "  { type = \"spring\"; at = [1, 0.5]; k = 70; }, { type = \"foundation\"; k = 20; },"     \
        "  { type = \"column\"; at = [1.6, 0.4]; diameter = 0.3; k = 900; });"

static pb_solved *discretised(const pb_model *model, const pb_mesh *mesh)
{
    pb_solved *made = PB_NEW(pb_solved, 1);
    pb_tracker tracker = pb_tracker_start(&(pb_run){0});
    assert_int_equal(pb_mesh_copy(mesh, &made->mesh, &(pb_error){0}), PB_OK);
    assert_int_equal(pb_discretise(model, pb_element_find("hhj3"), made, &tracker, &(pb_error){0}),
                     PB_OK);
    return made;
}

static double largest_difference(const pb_system *one, const pb_system *other, int cell)
{
    static pb_cell_matrix a, b;
    pb_root_square(one->shape, pb_system_root(one, one->equal_cells.of_cell[cell]), &a);
    pb_root_square(other->shape, pb_system_root(other, other->equal_cells.of_cell[cell]), &b);
    double most = 0;
    for (int i = 0; i < one->shape.shared; i++)
        for (int j = i; j < one->shape.shared; j++)
            most = fmax(most, fabs(a.of[i][j] - b.of[i][j]) / sqrt(b.of[i][i] * b.of[j][j]));
    return most;
}

static void kept_roots_are_those_that_would_be_computed(void **state)
{
    (void)state;
    const pb_model *model = &solve(PLATE "mesh = { size = 0.25; };")->model;
    pb_error error = {0};
    pb_mesh mesh;
    pb_mesh_request request = {.kind = PB_CELL_TRIANGLE, .settings.size = 0.25};
    assert_int_equal(pb_mesh_build(model, &request, &mesh, &(pb_warnings){0}, &error), PB_OK);
    pb_solved *earlier = discretised(model, &mesh);
    assert_int_equal(pb_system_build(&earlier->space, NULL, &earlier->system, &error), PB_OK);

    unsigned char *times = PB_NEW(unsigned char, mesh.cell_count);
    for (int cell = 0; cell < mesh.cell_count; cell += 11)
        times[cell] = 1;
    assert_int_equal(pb_mesh_bisect(&mesh, times, &error), PB_OK);
    pb_solved *later = discretised(model, &mesh);
    pb_system kept, marked;
    assert_int_equal(pb_system_build(&later->space, NULL, &later->system, &error), PB_OK);
    assert_int_equal(pb_system_build(&later->space, &earlier->system, &kept, &error), PB_OK);

    /* Doubling the earlier roots shows which cells took theirs from there. */
    size_t entries = (size_t)earlier->system.equal_cells.count * pb_root_size(kept.shape);
    for (size_t i = 0; i < entries; i++)
        earlier->system.roots[i] *= 2;
    assert_int_equal(pb_system_build(&later->space, &earlier->system, &marked, &error), PB_OK);
    int taken = 0;
    for (int cell = 0; cell < mesh.cell_count; cell++) {
        assert_near(largest_difference(&kept, &later->system, cell), 0, 1e-11);
        taken += largest_difference(&marked, &later->system, cell) > 1;
    }
    assert_in_range(taken, mesh.cell_count / 3, mesh.cell_count - 1);

    pb_system_release(&kept);
    pb_system_release(&marked);
    pb_solved_free(earlier);
    pb_solved_free(later);
    pb_mesh_release(&mesh);
    free(times);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kept_roots_are_those_that_would_be_computed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
