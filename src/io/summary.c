#include "io/summary.h"

#include "io/labels.h"
#include "io/result_text.h"
#include "io/text.h"
#include "io/text_table.h"

enum {
    TOPIC_WIDTH = 10,
};

static void start_line(const char *topic, FILE *stream)
{
    pb_text_print_left(stream, topic, TOPIC_WIDTH);
}

/* A label may hold the user's units. */
static void print_label(const char *before, pb_label label, FILE *stream)
{
    fputs(before, stream);
    pb_text_print(stream, label.text);
}

static void print_title(const pb_model *model, FILE *stream)
{
    const char *file = model->file_count > 0 ? model->files[0] : "Plate";
    pb_text_print(stream, model->title && *model->title ? model->title : file);
    fputs("\n\n", stream);
}

static void print_plate(const pb_model *model, FILE *stream)
{
    static const char *const outlines[] = {
        [PB_SHAPE_RECTANGLE] = "rectangle ",
        [PB_SHAPE_CIRCLE] = "circle within ",
        [PB_SHAPE_ELLIPSE] = "ellipse within ",
        [PB_SHAPE_POLYGON] = "polygon within ",
    };
    start_line("Plate", stream);
    print_label(model->imported ? "imported mesh within " : outlines[model->outline.kind],
                pb_label_plain(model->extent.x), stream);
    print_label(" x ", pb_label_amount(model, model->extent.y, 0, 1), stream);
    if (model->hole_count > 0)
        print_label(", ", pb_label_count(model->hole_count, "hole"), stream);
    print_label(", area ", pb_label_amount(model, model->area, 0, 2), stream);
    print_label(", thickness ", pb_label_amount(model, model->thickness, 0, 1), stream);
    fputc('\n', stream);

    start_line("Material", stream);
    print_label("E = ", pb_label_amount(model, model->material.young, 1, -2), stream);
    print_label(", nu = ", pb_label_plain(model->material.poisson), stream);
    fputc('\n', stream);
}

static void print_mesh(const pb_results *results, FILE *stream)
{
    start_line("Mesh", stream);
    fprintf(stream, "%s: %s, %s, %s\n", results->element,
            pb_label_count(results->cells, "element").text,
            pb_label_count(results->nodes, "node").text,
            pb_label_count(results->unknowns, "unknown").text);
}

static bool has_singular_value(const pb_result *result)
{
    for (int quantity = 0; quantity < PB_PLAIN_QUANTITIES; quantity++) {
        if (result->extremes[quantity].min.singular || result->extremes[quantity].max.singular)
            return true;
        for (int i = 0; i < result->probe_count; i++)
            if (result->probes[i].singular[quantity])
                return true;
    }
    return false;
}

static void print_closing(const pb_results *results, FILE *stream)
{
    bool singular = false;
    for (int i = 0; i < results->case_count; i++)
        singular = singular || has_singular_value(&results->cases[i]);
    fputc('\n', stream);
    if (singular)
        fputs("singular: plate theory has no limit at that point, so a number would only describe "
              "the mesh.\n",
              stream);
    fprintf(stream, "Solved in %.2f s", results->seconds.total);
    if (results->warnings.count > 0)
        print_label(", with ", pb_label_count(results->warnings.count, "warning"), stream);
    fputs(".\n", stream);
}

pb_status pb_solve_write_text(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    print_title(model, stream);
    print_plate(model, stream);
    print_mesh(results, stream);
    start_line("Signs", stream);
    fputs("positive are: w and loads downward, support forces upward, moments sagging\n", stream);
    for (int i = 0; i < results->case_count; i++) {
        pb_status status = pb_result_write_text(model, &results->cases[i], stream, error);
        if (status != PB_OK)
            return status;
    }
    print_closing(results, stream);
    return PB_OK;
}

static void print_case_names(const pb_model *model, FILE *stream)
{
    start_line("Cases", stream);
    int reached = TOPIC_WIDTH;
    for (int i = 0; i < model->case_count; i++) {
        int width = pb_text_width(model->cases[i]) + 2;
        if (i > 0 && reached + width > PB_PAGE_WIDTH) {
            fputs(",\n", stream);
            start_line("", stream);
            reached = TOPIC_WIDTH;
        } else if (i > 0) {
            fputs(", ", stream);
        }
        pb_text_print(stream, model->cases[i]);
        reached += width;
    }
    fputc('\n', stream);
}

pb_status pb_check_write_text(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    (void)error;
    print_title(model, stream);
    print_plate(model, stream);
    print_mesh(results, stream);
    start_line("Model", stream);
    fprintf(stream, "%s, %s, %s\n", pb_label_count(model->support_count, "support").text,
            pb_label_count(model->load_count, "load").text,
            pb_label_count(model->probe_count, "probe").text);
    print_case_names(model, stream);
    fputs("\nThe model is valid", stream);
    if (results->warnings.count > 0)
        print_label(", with ", pb_label_count(results->warnings.count, "warning"), stream);
    fputs(". It has not been solved.\n", stream);
    return PB_OK;
}
