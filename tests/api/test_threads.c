#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

#include "platebend.h"
#include "support/check.h"
#include "support/program.h"

enum {
    THREADS = 4,
    ROUNDS = 2,
};

/* Clamped discs go through Gmsh, and squares under a sine load through a grid. D = 1. */
typedef struct {
    bool disc;
    double size;
    double w[ROUNDS]; /* at the centre; NaN if anything failed */
} job;

static void write_model(const job *work, char *text, size_t room)
{
    static const char material[] = "material = { E = 1.092e7; nu = 0.3; };";
    if (work->disc)
        snprintf(text, room,
                 "plate = { shape = \"circle\"; radius = %g; thickness = 0.01; }; %s"
                 "supports = ({ edge = \"all\"; type = \"clamped\"; });"
                 "loads = ({ type = \"pressure\"; value = 1; });"
                 "mesh = { element = \"hhj4\"; size = %g; };",
                 work->size, material, work->size / 5);
    else
        snprintf(text, room,
                 "plate = { shape = \"rectangle\"; size = [%g, %g]; thickness = 0.01; }; %s"
                 "supports = ({ edge = \"all\"; type = \"simple\"; });"
                 "loads = ({ type = \"sine\"; value = 1; });"
                 "mesh = { element = \"hermite4\"; divisions = [48, 48]; };",
                 work->size, work->size, material);
}

static void *run(void *context)
{
    job *work = context;
    char text[512], path[64];
    write_model(work, text, sizeof text);
    snprintf(path, sizeof path, "%g.json", work->size);
    for (int round = 0; round < ROUNDS; round++) {
        platebend_plate *plate = platebend_new();
        platebend_read_string(plate, text, NULL);
        platebend_solve(plate);
        platebend_probe(plate, NULL, platebend_name(plate, PLATEBEND_PROBES, 0), "w",
                        &work->w[round], NULL);
        if (platebend_write(plate, "json", path) != PLATEBEND_OK)
            work->w[round] = NAN;
        platebend_free(plate);
    }
    return NULL;
}

static void threads_solve_different_models_at_once(void **state)
{
    (void)state;
    job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){.disc = i % 2 == 1, .size = i + 1};
        assert_int_equal(pthread_create(&threads[i], NULL, run, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++) {
        double w = pow(jobs[i].size, 4) / (jobs[i].disc ? 64 : 4 * pow(M_PI, 4));
        for (int round = 0; round < ROUNDS; round++) {
            assert_close(jobs[i].w[round], w, 1e-5);
            assert_close(jobs[i].w[round], jobs[i].w[0], 1e-12);
        }
    }
    assert_int_equal(count_files(), THREADS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(threads_solve_different_models_at_once,
                                        enter_scratch_folder, leave_scratch_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
