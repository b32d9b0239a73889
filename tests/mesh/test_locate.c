#include "mesh/locate.h"

#include "support/check.h"
#include "support/meshes.h"

static void a_graded_grid_gives_the_cell_by_its_formula(void **state)
{
    (void)state;
    enum {
        N = 40,
    };
    pb_mesh mesh = square_of_rectangles(N);
    for (int i = 0; i < mesh.node_count; i++)
        mesh.nodes[i] = (pb_point){pow(mesh.nodes[i].x, 4), pow(mesh.nodes[i].y, 4)};
    halve_and_index(&mesh, 0);
    uint64_t seed = 5;
    for (int cell = 0; cell < N * N; cell++) {
        int row = cell / N;
        double u = (cell % N + random_between(&seed, 0.3, 0.9)) / N;
        double v = (row + random_between(&seed, 0.3, 0.9)) / N;
        int cells[PB_MEETING_MAX];
        assert_int_equal(pb_mesh_locate(&mesh, (pb_point){pow(u, 4), pow(v, 4)}, cells), 1);
        assert_int_equal(cells[0], cell);
    }
    pb_mesh_release(&mesh);
}

static void nodes_and_edges_give_all_their_cells(void **state)
{
    (void)state;
    pb_mesh mesh = square_of_triangles(8, 0.2);
    int cells[PB_MEETING_MAX];
    for (int node = 0; node < mesh.node_count; node++) {
        pb_point near = pb_add(mesh.nodes[node], (pb_point){5e-10, -5e-10});
        int first = mesh.node_cell_start[node];
        int count = pb_mesh_locate(&mesh, near, cells);
        assert_int_equal(count, mesh.node_cell_start[node + 1] - first);
        for (int i = 1; i < count; i++)
            assert_true(pb_mesh_cell_distance(&mesh, cells[i - 1], near) <=
                        pb_mesh_cell_distance(&mesh, cells[i], near) + 1e-15);
        assert_int_equal(pb_mesh_locate(&mesh, mesh.nodes[node], cells), count);
        assert_memory_equal(cells, &mesh.node_cells[first], (size_t)count * sizeof *cells);
        assert_int_equal(pb_mesh_node_at(&mesh, near), node);
    }
    for (int i = 0; i < mesh.edge_count; i++) {
        const pb_edge *edge = &mesh.edges[i];
        pb_point on = pb_between(mesh.nodes[edge->nodes[0]], mesh.nodes[edge->nodes[1]], 0.3);
        assert_int_equal(pb_mesh_locate(&mesh, on, cells), edge->cells[1] < 0 ? 1 : 2);
        assert_int_equal(pb_mesh_node_at(&mesh, on), -1);
    }
    pb_mesh_release(&mesh);
}

static void curved_edges_count_with_their_true_course(void **state)
{
    (void)state;
    pb_mesh ring = ring_of_triangles(0.3, 1, 7, PB_CURVE_ARC);
    const double radii[] = {0.3 - 1e-7, 0.3, 0.31, 0.99, 1 + 5e-10, 1 + 1e-7};
    for (int degrees = 0; degrees < 360; degrees++)
        for (int i = 0; i < 6; i++) {
            pb_point way = {cos(degrees * M_PI / 180), sin(degrees * M_PI / 180)};
            int cells[PB_MEETING_MAX];
            assert_int_equal(pb_mesh_locate(&ring, pb_scale(radii[i], way), cells) > 0,
                             i > 0 && i < 5);
        }
    pb_mesh_release(&ring);
}

static void a_crowded_node_gives_its_first_cells(void **state)
{
    (void)state;
    pb_mesh disc = ring_of_triangles(0, 1, 100, PB_CURVE_ARC);
    int cells[PB_MEETING_MAX];
    assert_int_equal(pb_mesh_locate(&disc, (pb_point){0, 0}, cells), PB_MEETING_MAX);
    for (int i = 0; i < PB_MEETING_MAX; i++)
        assert_int_equal(cells[i], i);
    pb_mesh_release(&disc);
}

static void count_visit(void *context, int cell)
{
    ((int *)context)[cell]++;
}

static void a_box_meets_each_of_its_cells_once(void **state)
{
    (void)state;
    pb_mesh mesh = square_of_rectangles(10);
    int visits[100] = {0};
    pb_mesh_visit_box(&mesh, (pb_box){{0.25, 0.55}, {0.65, 3}}, count_visit, visits);
    for (int cell = 0; cell < 100; cell++)
        assert_int_equal(visits[cell], cell % 10 >= 2 && cell % 10 <= 6 && cell >= 50);
    pb_mesh_release(&mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graded_grid_gives_the_cell_by_its_formula),
        cmocka_unit_test(nodes_and_edges_give_all_their_cells),
        cmocka_unit_test(curved_edges_count_with_their_true_course),
        cmocka_unit_test(a_crowded_node_gives_its_first_cells),
        cmocka_unit_test(a_box_meets_each_of_its_cells_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
