#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "support/check.h"
#include "support/program.h"

#define SQUARE "shape = \"rectangle\"; size = [1, 1];"
#define SINE "loads = ( { type = \"sine\"; value = 1; } );"
#define PRESSURE "loads = ( { type = \"pressure\"; value = 1; } );"

/* Simply supported, with D = 1. */
static void write_model(const char *shape, const char *rest)
{
    char text[1024];
    snprintf(text, sizeof text,
             "plate = { %s thickness = 0.01; };\nmaterial = { E = 10.92e6; nu = 0.3; };\n"
             "supports = ( { edge = \"all\"; type = \"simple\"; } );\n%s\n",
             shape, rest);
    write_text_file("plate.cfg", text);
}

#define converge(...) printed_json(run_program("converge", "plate.cfg", "--json", "-", __VA_ARGS__))

/* At the first probe. */
static json_t *quantity(json_t *root, const char *name)
{
    json_t *list = json_at(root, "studies.0.quantities");
    for (size_t i = 0; i < json_array_size(list); i++)
        if (strcmp(json_string_value(json_at(json_array_get(list, i), "quantity")), name) == 0)
            return json_array_get(list, i);
    fail_msg("no quantity %s", name);
    return NULL;
}

static void assert_no_order(json_t *entry, const char *status)
{
    assert_string_equal(json_string_value(json_at(entry, "status")), status);
    assert_true(json_is_null(json_at(entry, "order")));
    assert_int_equal(json_is_null(json_at(entry, "limit")), strcmp(status, "round-off") != 0);
}

static void assert_trend(json_t *entry, double order, double exact)
{
    assert_near(number_at(entry, "order"), order, 0.25);
    assert_near(number_at(entry, "limit"), exact, number_at(entry, "uncertainty"));
}

/* The sine load's solution is smooth: w = 1 / (4 pi^4), mx = (1 + nu) / (4 pi^2). */
static void elements_have_the_orders_of_theory(void **state)
{
    (void)state;
    static const struct {
        const char *element, *divisions;
        double w, mx;
    } orders[] = {
        {"hermite4", "4x4", 4, 2},
        {"rect12", "4x4", 2, 2},
        {"bpt", "8x8", 2, 2},
        {"bpt-published", "16x16", 1, 1},
        {"dkt", "4x4", 2, 2},
        {"hhj1", "4x4", 2, 2},
        /* At a grid's nodes, HHJ of degree p superconverges to the even orders from p + 2 and p. */
        {"hhj2", "4x4", 4, 2},
        {"hhj3", "2x2", 6, 4},
    };
    write_model(SQUARE, SINE);
    for (int i = 0; i < PB_COUNT(orders); i++) {
        json_t *root =
            converge("--elements", orders[i].element, "--divisions", orders[i].divisions);
        assert_trend(quantity(root, "w"), orders[i].w, 1 / (4 * pow(M_PI, 4)));
        assert_trend(quantity(root, "mx"), orders[i].mx, 1.3 / (4 * M_PI * M_PI));
        assert_no_order(quantity(root, "wx"), "round-off");
        json_decref(root);
    }
}

/* At a node, a Hermite deflection of degree p has order 2 (p - 1), and its moments p - 1. The
 * orders left out, and all of hermite20's, end in round-off before they show. */
static void high_order_elements_have_the_orders_of_theory(void **state)
{
    (void)state;
    static const struct {
        const char *element, *divisions, *quantity;
        double order;
    } orders[] = {
        {"hermite8", "2x2", "w", 8},   {"hermite8", "4x4", "mx", 4}, {"hermite12", "4x4", "mx", 6},
        {"hermite16", "2x2", "mx", 8}, {"hhj4", "4x4", "w", 6},      {"hhj4", "4x4", "mx", 4},
        {"hhj5", "2x2", "w", 8},       {"hhj5", "4x4", "mx", 6},
    };
    write_model(SQUARE, SINE);
    for (int i = 0; i < PB_COUNT(orders); i++) {
        json_t *root = converge("--elements", orders[i].element, "--divisions", orders[i].divisions,
                                "--levels", "3");
        assert_close(number_at(quantity(root, orders[i].quantity), "order"), orders[i].order, 0.1);
        json_decref(root);
    }
}

static void doubtful_limits_are_withheld(void **state)
{
    (void)state;
    write_model(SQUARE, SINE "probes = ( { at = [0, 0.25]; } );");
    json_t *root = converge("--elements", "bpt-published");
    assert_no_order(quantity(root, "qx"), "smoothed");
    assert_no_order(quantity(root, "my"), "inconsistent");
    json_decref(root);

    write_model(SQUARE, SINE "probes = ( { at = [0.137, 0.61]; } );");
    root = converge("--elements", "dkt", "--levels", "3");
    assert_no_order(quantity(root, "mx"), "off-node");
    json_decref(root);
}

static void each_level_halves_the_mesh_for_each_element(void **state)
{
    (void)state;
    write_model(SQUARE, SINE "mesh = { element = \"dkt\"; divisions = [2, 2]; };");
    json_t *root = converge("--elements", "rect12,Morley", "--levels", "3");
    assert_string_equal(json_string_value(json_at(root, "studies.1.element")), "hhj1");
    assert_int_equal(json_array_size(json_at(root, "studies.1.levels")), 3);
    assert_close(number_at(root, "studies.0.levels.0.size"), 0.5, 1e-14);
    assert_close(number_at(root, "studies.1.levels.2.size"), 0.125, 1e-14);
    assert_string_equal(json_string_value(json_at(quantity(root, "w"), "status")), "unconfirmed");
    json_decref(root);
}

static void a_point_loads_moment_has_no_limit(void **state)
{
    (void)state;
    write_model(SQUARE, "loads = ( { type = \"point\"; at = [0.5, 0.5]; value = 1; } );");
    json_t *root = converge("--elements", "hermite4");
    assert_no_order(quantity(root, "mx"), "singular");
    assert_near(number_at(quantity(root, "w"), "order"), 2, 0.1);
    assert_near(number_at(quantity(root, "w"), "limit"), 0.01160, 5e-6); /* Timoshenko */
    json_decref(root);
}

static void a_published_hermite_element_has_no_limit(void **state)
{
    (void)state;
    write_model(SQUARE, PRESSURE);
    json_t *root = converge("--elements", "hermite4-published");
    assert_no_order(quantity(root, "w"), "inconsistent");
    json_decref(root);
}

static void a_high_order_element_reaches_round_off(void **state)
{
    (void)state;
    write_model(SQUARE, SINE);
    json_t *root = converge("--elements", "hermite20", "--levels", "3");
    const char *const names[] = {"w", "wx", "mx", "mxy", "qx", "stress"};
    for (int i = 0; i < PB_COUNT(names); i++)
        assert_no_order(quantity(root, names[i]), "round-off");
    json_t *w = quantity(root, "w");
    assert_near(number_at(w, "limit"), 1 / (4 * pow(M_PI, 4)), number_at(w, "uncertainty"));
    assert_true(number_at(w, "uncertainty") < 1e-10 * number_at(w, "limit"));
    json_decref(root);
}

static void a_disc_converges_to_its_closed_form(void **state)
{
    (void)state;
    write_model("shape = \"circle\"; radius = 1;", PRESSURE);
    json_t *root = converge("--elements", "hhj3");
    assert_close(number_at(quantity(root, "w"), "values.3"), 5.3 / 1.3 / 64, 1e-6);
    json_decref(root);

    root = converge("--elements", "bpt", "--levels", "3");
    assert_no_order(quantity(root, "w"), "inconsistent");
    json_decref(root);
}

static void names_stay_text(void **state)
{
    (void)state;
    write_model(SQUARE, SINE "probes = ( { name = \"=1,%s\"; at = [0.5, 0.5]; } );");
    program_run run = run_program("converge", "plate.cfg", "--element", "rect12", "--csv", "c.csv");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "probe =1,%s, case default\n");
    assert_contains(run.out, "\nconverging: ");
    char *csv = read_text_file("c.csv");
    assert_contains(csv, "\nrect12,default,\"'=1,%s\",w,1,0.25,");
    free(csv);
}

static void assert_refused(program_run run, const char *message)
{
    assert_int_equal(run.status, 2);
    assert_contains(run.err, message);
    assert_string_equal(run.out, "");
}

static void bad_requests_are_refused(void **state)
{
    (void)state;
    write_model(SQUARE, SINE);
    assert_refused(run_program("converge", "plate.cfg", "--levels", "1"), "2 to 16 levels");
    assert_refused(run_program("converge", "plate.cfg", "--levels", "16"), "level 16 of 16");
    assert_refused(run_program("converge", "plate.cfg", "--elements", "dkt,rect2"), "\"rect12\"?");
    assert_refused(run_program("converge", "plate.cfg", "--elements", "dkt", "--element", "bpt"),
                   "give only one");
    write_model(SQUARE "holes = ( { shape = \"circle\"; radius = 0.2; centre = [0.5, 0.5]; } );",
                PRESSURE);
    assert_refused(run_program("converge", "plate.cfg"), "add a probe");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_have_the_orders_of_theory),
        cmocka_unit_test(high_order_elements_have_the_orders_of_theory),
        cmocka_unit_test(doubtful_limits_are_withheld),
        cmocka_unit_test(each_level_halves_the_mesh_for_each_element),
        cmocka_unit_test(a_point_loads_moment_has_no_limit),
        cmocka_unit_test(a_published_hermite_element_has_no_limit),
        cmocka_unit_test(a_high_order_element_reaches_round_off),
        cmocka_unit_test(a_disc_converges_to_its_closed_form),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
