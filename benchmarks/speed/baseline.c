/* What platebend's solver is measured against. Each command prints one JSON object.
 *
 *   baseline cholmod MODEL   the model's matrix, through CHOLMOD with its default settings
 *   baseline count MODEL     the operations of a factorisation in platebend's order
 *   baseline dgemm           the rate of a large matrix product */
#include <cblas.h>
#include <stdio.h>
#include <string.h>

#include "analysis/one_mesh.h"
#include "analysis/plan.h"
#include "assembly/loads.h"
#include "base/clock.h"
#include "base/memory.h"
#include "io/read/model_reader.h"
#include "mesh/locate.h"
#include "solve/suitesparse.h"

enum {
    PRODUCT_SIZE = 3000,
    PRODUCTS = 4,
};

static pb_error error;

static void require(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "baseline: %s failed. %s\n", what, error.message);
    exit(1);
}

/* The plate as platebend assembles it. */
typedef struct {
    pb_model model;
    pb_solved solved;
    pb_matrix matrix;
    pb_vectors loads;
} problem;

static void assemble(const char *path, problem *plate)
{
    pb_warnings warnings = {0};
    require(pb_model_read_file(path, &plate->model, &error) == PB_OK, "reading");
    pb_run run = {.mesh = plate->model.mesh};
    pb_tracker tracker = pb_tracker_start(&run);
    pb_plan plan;
    pb_solved *solved = &plate->solved;
    double total = 0;
    require(
        plate->model.case_count == 1 && pb_plan_run(&plate->model, &run, &plan, &error) == PB_OK &&
            pb_mesh_build(&plate->model, &plan.mesh, &solved->mesh, &warnings, &error) == PB_OK &&
            pb_discretise(&plate->model, plan.element, solved, &tracker, &error) == PB_OK &&
            pb_system_build(&solved->space, NULL, &solved->system, &error) == PB_OK &&
            pb_matrix_pattern(&solved->space, &plate->matrix, &error) == PB_OK &&
            pb_matrix_fill(&solved->system, &plate->matrix, &error) == PB_OK &&
            pb_vectors_allocate(1, solved->space.size, &plate->loads) &&
            pb_loads_assemble(&solved->system, &plate->loads, &total, &error) == PB_OK,
        "assembling one load case");
    pb_system_condense(&solved->system, &plate->loads);
}

/* Each free unknown's place when they are numbered as the mesh's nodes and edges are. The baseline
 * gets that numbering, since platebend's own is already an order of elimination. */
static int *mesh_order(const pb_space *space)
{
    int *place = PB_NEW(int, space->free_count);
    require(place != NULL, "allocating");
    int next = 0;
    for (int site = 0; site < space->site_count; site++) {
        int count = 0;
        const int *number = pb_site_numbers(space, site, &count);
        for (int i = 0; i < count; i++)
            if (number[i] < space->free_count)
                place[number[i]] = next++;
    }
    return place;
}

static cholmod_sparse *renumbered(const pb_matrix *matrix, const int *place, cholmod_common *common)
{
    size_t size = (size_t)matrix->size;
    size_t entries = (size_t)matrix->start[size];
    cholmod_triplet *list =
        cholmod_l_allocate_triplet(size, size, entries, 1, CHOLMOD_REAL, common);
    require(list != NULL, "allocating");
    for (size_t column = 0; column < size; column++)
        for (int at = matrix->start[column]; at < matrix->start[column + 1]; at++) {
            ((SuiteSparse_long *)list->i)[at] = place[matrix->row[at]];
            ((SuiteSparse_long *)list->j)[at] = place[column];
            ((double *)list->x)[at] = matrix->value[at];
        }
    list->nnz = entries;
    cholmod_sparse *sparse = cholmod_l_triplet_to_sparse(list, 0, common);
    cholmod_l_free_triplet(&list, common);
    return sparse;
}

static void time_cholmod(problem *plate)
{
    const pb_space *space = &plate->solved.space;
    int node =
        plate->model.probe_count ? pb_mesh_node_at(space->mesh, plate->model.probes[0].at) : -1;
    require(node >= 0, "finding a node at the first probe");
    int count = 0;
    int probed = pb_site_numbers(space, node, &count)[PB_DOF_W];
    require(probed < space->free_count, "finding a free deflection at the first probe");

    cholmod_common common;
    cholmod_l_start(&common);
    int *place = mesh_order(space);
    cholmod_sparse *matrix = renumbered(&plate->matrix, place, &common);
    pb_matrix_release(&plate->matrix);
    cholmod_dense *load = cholmod_l_zeros((size_t)space->free_count, 1, CHOLMOD_REAL, &common);
    require(matrix && load, "allocating");
    for (int i = 0; i < space->free_count; i++)
        ((double *)load->x)[place[i]] = plate->loads.values[i];

    double start = pb_clock();
    cholmod_factor *factor = cholmod_l_analyze(matrix, &common);
    cholmod_l_factorize(matrix, factor, &common);
    cholmod_dense *answer = cholmod_l_solve(CHOLMOD_A, factor, load, &common);
    double seconds = pb_clock() - start;
    require(answer && common.status == CHOLMOD_OK, "CHOLMOD");
    printf("{\"seconds\": %.6g, \"unknowns\": %d, \"w\": %.15g}\n", seconds, space->free_count,
           ((double *)answer->x)[place[probed]]);
    free(place);
}

static void count_operations(const problem *plate)
{
    pb_factor *factor = NULL;
    require(pb_factor_plan(&plate->matrix, PB_FACTOR_WHOLE, &factor, &error) == PB_OK, "planning");
    printf("{\"operations\": %.6g}\n", pb_factor_operations(factor));
    pb_factor_free(factor);
}

static void time_dgemm(void)
{
    const int size = PRODUCT_SIZE;
    double *a = PB_NEW(double, size *size);
    double *c = PB_NEW(double, size *size);
    require(a && c, "allocating");
    for (int i = 0; i < size * size; i++)
        a[i] = 1.0 / (1 + i % 97);
    double least = INFINITY;
    for (int i = 0; i < PRODUCTS; i++) {
        double start = pb_clock();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, size, size, size, 1, a, size, a, size,
                    0, c, size);
        least = fmin(least, pb_clock() - start);
    }
    printf("{\"rate\": %.6g}\n", 2.0 * size * size * size / least);
    free(a);
    free(c);
}

int main(int argc, char **argv)
{
    static problem plate;
    if (argc == 2 && !strcmp(argv[1], "dgemm")) {
        time_dgemm();
    } else if (argc == 3 && !strcmp(argv[1], "cholmod")) {
        assemble(argv[2], &plate);
        time_cholmod(&plate);
    } else if (argc == 3 && !strcmp(argv[1], "count")) {
        assemble(argv[2], &plate);
        count_operations(&plate);
    } else {
        fputs("usage: baseline cholmod MODEL | count MODEL | dgemm\n", stderr);
        return 2;
    }
    return 0;
}
