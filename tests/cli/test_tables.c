#include <math.h>
#include <stdlib.h>

#include "support/check.h"
#include "support/program.h"

static void list_names_every_table(void **state)
{
    (void)state;
    program_run run = run_program("tables", "--list");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "simple-uniform ");
    assert_contains(run.out, "\ndisc ");
    assert_contains(run.out, "\nbpt-6 ");
}

static void json_has_the_books_coefficients(void **state)
{
    (void)state;
    json_t *root = printed_json(run_program("tables", "simple-uniform", "--json", "-"));
    json_t *rows = json_at(root, "tables.simple-uniform.rows");
    assert_int_equal(json_array_size(rows), 14);
    assert_near(number_at(rows, "13.ratio"), 5, 0);
    assert_near(number_at(rows, "0.values.0.computed"), 0.00406, 5e-6);
    assert_near(number_at(rows, "0.values.0.printed"), 0.00406, 0);
    assert_true(json_is_true(json_at(rows, "0.values.0.agrees")));
    assert_string_equal(json_string_value(json_at(rows, "0.values.7.quantity")), "corner");
    assert_near(number_at(rows, "0.values.7.computed"), 0.065, 5e-4);
    assert_true(json_is_null(json_at(rows, "1.values.7.printed")));
    assert_true(json_is_null(json_at(rows, "1.values.7.agrees")));
    json_decref(root);
}

static void a_rerun_is_the_same_as_solve_and_is_not_judged(void **state)
{
    (void)state;
    write_text_file("plate.cfg",
                    "plate = { shape = \"rectangle\"; size = [1, 2]; thickness = 1; };\n"
                    "material = { E = 10.92; nu = 0.3; };\n"
                    "supports = ( { edge = \"all\"; type = \"clamped\"; } );\n"
                    "loads = ( { type = \"pressure\"; value = 1; } );\n");
    json_t *solved = printed_json(run_program("solve", "plate.cfg", "--element", "rect12",
                                              "--divisions", "4x6", "--json", "-"));
    json_t *table = printed_json(run_program("tables", "clamped-uniform", "--element", "rect12",
                                             "--divisions", "4x6", "--json", "-"));
    double computed = number_at(table, "tables.0.rows.10.values.0.computed");
    assert_close(computed, number_at(solved, "cases.0.probes.0.w"), 1e-12);
    assert_true(fabs(computed / 2.532955769e-3 - 1) > 0.01);
    json_decref(solved);
    json_decref(table);
}

static void text_and_csv_mark_a_misprint(void **state)
{
    (void)state;
    program_run run = run_program("tables", "bpt-2", "--divisions", "5x5", "--csv", "t.csv");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "6.5969 *\n");
    assert_contains(run.out, "6.7674\n");
    char *csv = read_text_file("t.csv");
    assert_contains(csv,
                    "table,label,ratio,element,mesh,quantity,computed,series,printed,agrees\n");
    assert_contains(csv, "bpt-2,5x5 B,1,bpt-published,5x5,corner,6.4969");
    assert_contains(csv, ",6.5969,false\nbpt-2,5x5 B,1,bpt,5x5,corner,");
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
    assert_refused(run_program("tables", "bpt-2", "clamped-unifrom"), "\"clamped-uniform\"?");
    assert_refused(run_program("tables", "--element", "hermit8"), "\"hermite8\"?");
    assert_refused(run_program("tables", "disc", "--element", "rect12"), "use a triangle");
    assert_refused(run_program("tables", "--list", "--json", "-"), "give it alone");
}

static void rectangles_leave_the_round_plates_out(void **state)
{
    (void)state;
    program_run run = run_program("tables", "--element", "rect12", "--divisions", "2x2");
    assert_int_equal(run.status, 0);
    assert_contains(run.err, "table disc is left out");
    assert_contains(run.out, "bpt-5: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(list_names_every_table),
        cmocka_unit_test(json_has_the_books_coefficients),
        cmocka_unit_test(a_rerun_is_the_same_as_solve_and_is_not_judged),
        cmocka_unit_test(text_and_csv_mark_a_misprint),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(rectangles_leave_the_round_plates_out),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
