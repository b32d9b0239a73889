#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "platebend.h"
#include "support/check.h"
#include "support/program.h"

#define assert_ok(call) assert_int_equal(call, PLATEBEND_OK)
#define assert_refused(call, part)                                                                 \
    do {                                                                                           \
        assert_int_equal(call, PLATEBEND_BAD_INPUT);                                               \
        assert_contains(platebend_message(plate), part);                                           \
    } while (0)

/* D = 1. Under the sine load w = sin(pi x) sin(pi y) / (4 pi^4), from the plate's corner. */
#define SQUARE                                                                                     \
    "plate = { shape = \"rectangle\"; origin = [10, 20]; size = [1, 1]; thickness = 0.01; };\n"    \
    "material = { E = 1.092e7; nu = 0.3; };\n"                                                     \
    "mesh = { element = \"hermite12\"; divisions = [8, 8]; };\n"

static const char model[] =
    SQUARE "supports = ({ name = \"rim\"; edge = \"all\"; type = \"simple\"; });\n"
           "loads = ({ type = \"sine\"; value = 1; case = \"wave\"; },\n"
           "         { type = \"point\"; at = [10.25, 20.5]; value = 1; case = \"wheel\"; });\n"
           "combinations = ({ name = \"twice\"; factors = { wave = 2; }; });\n"
           "probes = ({ name = \"centre\"; at = [10.5, 20.5]; });\n"
           "sections = ({ name = \"A\"; line = ([10.5, 20], [10.5, 21]); });\n";

static platebend_plate *solved_plate(void)
{
    platebend_plate *plate = platebend_new();
    assert_ok(platebend_read_string(plate, model, NULL));
    assert_ok(platebend_solve(plate));
    assert_string_equal(platebend_message(plate), "");
    return plate;
}

static void every_query_agrees_with_the_closed_form(void **state)
{
    (void)state;
    platebend_plate *plate = solved_plate();
    const double pi2 = M_PI * M_PI, w = 1 / (4 * pi2 * pi2), mx = 1.3 / (4 * pi2);
    const double corner = -2 * 0.7 / (4 * pi2);
    double value, error;
    assert_ok(platebend_point(plate, "twice", 10.3, 20.9, "w", &value));
    assert_close(value, 2 * w * sin(0.3 * M_PI) * sin(0.9 * M_PI), 1e-6);
    assert_ok(platebend_probe(plate, "wave", "centre", "MX", &value, &error));
    assert_close(value, mx, 1e-6);
    assert_true(isnan(error));
    assert_ok(platebend_extreme(plate, "wave", "w", PLATEBEND_MAX, &value, NULL));
    assert_close(value, w, 1e-6);
    assert_ok(platebend_extreme(plate, "wave", "mxy", PLATEBEND_MIN, &value, NULL));
    assert_close(value, corner / 2, 1e-5);
    assert_ok(platebend_corner(plate, "wave", 11, 20, &value, NULL));
    assert_close(value, corner, 1e-5);
    assert_ok(platebend_support(plate, "wave", "rim", &value, NULL));
    assert_close(value, 4 / pi2 - 4 * corner, 1e-5);
    assert_ok(platebend_section(plate, "wave", "A", "moment", &value, NULL));
    assert_close(value, 2 * mx / M_PI, 1e-5);
    assert_ok(platebend_section(plate, "wave", "A", "shear", &value, NULL));
    assert_near(value, 0, 1e-6);
    platebend_free(plate);
}

static void what_has_no_value_gives_no_number(void **state)
{
    (void)state;
    platebend_plate *plate = solved_plate();
    double value = 0;
    assert_int_equal(platebend_point(plate, "wheel", 10.25, 20.5, "mx", &value),
                     PLATEBEND_NO_VALUE);
    assert_true(isnan(value));
    assert_contains(platebend_message(plate), "mx has no finite limit");
    assert_ok(platebend_point(plate, "wheel", 10.25, 20.5, "w", NULL));
    assert_ok(platebend_point(plate, "wave", 10.25, 20.5, "mx", NULL));
    assert_int_equal(platebend_extreme(plate, "wheel", "mx", PLATEBEND_MAX, NULL, NULL),
                     PLATEBEND_NO_VALUE);
    assert_int_equal(platebend_probe(plate, "wave", "centre", "bearing", NULL, NULL),
                     PLATEBEND_NO_VALUE);
    assert_int_equal(platebend_corner(plate, "wave", 10.5, 20, NULL, NULL), PLATEBEND_NO_VALUE);
    platebend_free(plate);
}

static void the_lists_name_what_can_be_asked_for(void **state)
{
    (void)state;
    platebend_plate *plate = solved_plate();
    assert_int_equal(platebend_count(plate, PLATEBEND_CASES), 3);
    assert_string_equal(platebend_name(plate, PLATEBEND_CASES, 2), "twice");
    assert_null(platebend_name(plate, PLATEBEND_CASES, 3));
    assert_null(platebend_name(plate, PLATEBEND_CASES, -1));
    assert_int_equal(platebend_count(plate, (platebend_list)99), 0);
    int last = platebend_count(plate, PLATEBEND_WARNINGS) - 1;
    assert_string_equal(platebend_name(plate, PLATEBEND_WARNINGS, 0), "singular-point");
    assert_contains(platebend_warning(plate, 0), "(10.25, 20.5)");
    assert_non_null(platebend_warning(plate, last));
    assert_null(platebend_warning(plate, last + 1));
    platebend_free(plate);
}

static void wrong_calls_are_refused_in_words(void **state)
{
    (void)state;
    assert_int_equal(platebend_solve(NULL), PLATEBEND_FAILED);
    assert_string_equal(platebend_message(NULL), "out of memory");
    platebend_plate *plate = platebend_new();
    assert_refused(platebend_solve(plate), "no model");
    assert_refused(platebend_read_file(plate, "none.cfg"), "none.cfg: cannot read");
    assert_refused(platebend_read_string(plate, NULL, NULL), "NULL");
    assert_refused(platebend_read_string(plate, "\nplat = 1;", "a.cfg"), "a.cfg:2: unknown key");
    assert_refused(platebend_solve(plate), "no model");
    assert_refused(platebend_set_option(plate, "sise", "1"), "did you mean \"size\"?");
    assert_refused(platebend_set_option(plate, "size", "0,5"), "not \"0,5\"");

    assert_ok(platebend_read_string(plate, model, NULL));
    assert_refused(platebend_point(plate, "wave", 10, 20, "w", NULL), "no results");
    assert_ok(platebend_solve(plate));
    assert_refused(platebend_point(plate, NULL, 10, 20, "w", NULL), "case or combination");
    assert_refused(platebend_point(plate, "wave", 0.5, 0.5, "w", NULL), "not on the plate");
    assert_refused(platebend_point(plate, "wave", NAN, 20, "w", NULL), "not on the plate");
    assert_refused(platebend_probe(plate, "wave", "center", "w", NULL, NULL), "\"centre\"?");
    assert_refused(platebend_write(plate, "pdf", "a.pdf"), "unknown format");
    assert_int_equal(platebend_write(plate, "json", "none/a.json"), PLATEBEND_FAILED);

    assert_ok(
        platebend_read_string(plate, SQUARE "loads = { type = \"pressure\"; value = 1; };", NULL));
    assert_int_equal(platebend_solve(plate), PLATEBEND_UNSOLVABLE);
    assert_refused(platebend_write(plate, "json", "a.json"), "no results");
    assert_int_equal(count_files(), 0);
    platebend_free(plate);
}

static double cells_after_solving(platebend_plate *plate)
{
    assert_ok(platebend_solve(plate));
    assert_ok(platebend_write(plate, "json", "a.json"));
    json_t *root = json_load_file("a.json", 0, NULL);
    double cells = number_at(root, "mesh.elements");
    json_decref(root);
    return cells;
}

static void options_override_the_model_until_taken_back(void **state)
{
    (void)state;
    platebend_plate *plate = platebend_new();
    assert_ok(platebend_set_option(plate, "size", "0.01"));
    assert_ok(platebend_set_option(plate, "divisions", "4x2"));
    assert_ok(platebend_set_option(plate, "size", NULL));
    assert_refused(platebend_set_option(plate, "divisions", "4"), "such as 8x12");
    assert_ok(platebend_read_string(plate, model, NULL));
    assert_near(cells_after_solving(plate), 8, 0);
    assert_ok(platebend_set_option(plate, "element", "dkt"));
    assert_near(cells_after_solving(plate), 16, 0);
    assert_ok(platebend_set_option(plate, "element", NULL));
    assert_ok(platebend_set_option(plate, "divisions", NULL));
    assert_near(cells_after_solving(plate), 64, 0);
    platebend_free(plate);
}

static void assert_same_files(const char *first, const char *second)
{
    char *texts[] = {read_text_file(first), read_text_file(second)};
    assert_string_equal(texts[0], texts[1]);
    free(texts[0]);
    free(texts[1]);
}

static void the_fields_are_those_that_the_program_writes(void **state)
{
    (void)state;
    write_text_file("a.cfg", model);
    program_run run =
        run_program("solve", "a.cfg", "--grid", "3x4", "--csv", "a.csv", "--vtu", "a.vtu");
    assert_int_equal(run.status, 0);
    platebend_plate *plate = solved_plate();
    assert_ok(platebend_set_option(plate, "grid", "3x4"));
    assert_ok(platebend_write(plate, "csv", "b.csv"));
    assert_ok(platebend_write(plate, "vtu", "b.vtu"));
    assert_same_files("a.csv", "b.csv");
    assert_same_files("a.vtu", "b.vtu");

    assert_ok(platebend_write(plate, "report", "b.html"));
    char *page = read_text_file("b.html");
    assert_contains(page, "<!DOCTYPE html>");
    assert_contains(page, "\"sources\":[{\"name\":");
    assert_contains(page, "</html>");
    free(page);
    platebend_free(plate);
}

static void the_callers_locale_neither_matters_nor_changes(void **state)
{
    (void)state;
    if (system("localedef -i de_DE -f ISO-8859-1 ./comma >/dev/null 2>&1") != 0)
        skip();
    platebend_plate *plate = solved_plate();
    assert_ok(platebend_write(plate, "json", "plain.json"));
    char *here = realpath(".", NULL);
    setenv("LOCPATH", here, 1);
    free(here);
    assert_non_null(setlocale(LC_ALL, "comma"));

    assert_ok(platebend_write(plate, "json", "comma.json"));
    assert_same_files("plain.json", "comma.json");
    assert_refused(platebend_point(plate, "wave", 0.5, 0.5, "w", NULL), "(0.5, 0.5)");
    assert_ok(platebend_read_file(plate, project_path("inputs/disc.cfg")));
    assert_ok(platebend_set_option(plate, "size", "150.5"));
    assert_ok(platebend_solve(plate));
    assert_string_equal(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
    platebend_free(plate);
}

static void an_output_does_not_replace_the_model(void **state)
{
    (void)state;
    write_text_file("a.cfg", model);
    platebend_plate *plate = platebend_new();
    assert_ok(platebend_read_file(plate, "a.cfg"));
    assert_ok(platebend_solve(plate));
    assert_refused(platebend_write(plate, "summary", "./a.cfg"), "overwrite the model");
    platebend_free(plate);
}

#define IN_A_FOLDER(test)                                                                          \
    cmocka_unit_test_setup_teardown(test, enter_scratch_folder, leave_scratch_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_query_agrees_with_the_closed_form),
        cmocka_unit_test(what_has_no_value_gives_no_number),
        cmocka_unit_test(the_lists_name_what_can_be_asked_for),
        IN_A_FOLDER(wrong_calls_are_refused_in_words),
        IN_A_FOLDER(options_override_the_model_until_taken_back),
        IN_A_FOLDER(the_fields_are_those_that_the_program_writes),
        IN_A_FOLDER(the_callers_locale_neither_matters_nor_changes),
        IN_A_FOLDER(an_output_does_not_replace_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
