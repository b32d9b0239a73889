#include "io/summary.h"

#include "base/memory.h"
#include "io/envelope_text.h"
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
}

static void print_material(const pb_model *model, FILE *stream)
{
    const pb_material *material = &model->material;
    start_line("Material", stream);
    if (material->orthotropic) {
        print_label("Ex = ", pb_label_plain(material->young), stream);
        print_label(", Ey = ", pb_label_plain(material->young_y), stream);
        print_label(", G_xy = ", pb_label_amount(model, material->shear_xy, 1, -2), stream);
        print_label(", nu_xy = ", pb_label_plain(material->poisson), stream);
        print_label(", angle ", pb_label_plain(material->angle * 180 / M_PI), stream);
    } else {
        print_label("E = ", pb_label_amount(model, material->young, 1, -2), stream);
        print_label(", nu = ", pb_label_plain(material->poisson), stream);
    }
    if (material->weight != 0 && !material->orthotropic)
        print_label(", weight ", pb_label_amount(model, material->weight, 1, -3), stream);
    fputc('\n', stream);
    if (model->region_count > 0) {
        start_line("Regions", stream);
        fprintf(stream, "%d of another thickness or material\n", model->region_count);
    }
}

static void print_mesh(const pb_results *results, FILE *stream)
{
    start_line("Mesh", stream);
    fprintf(stream, "%s: %s, %s, %s\n", results->element,
            pb_label_count(results->cells, "element").text,
            pb_label_count(results->nodes, "node").text,
            pb_label_count(results->unknowns, "unknown").text);
}

static void print_accuracy(const pb_results *results, FILE *stream)
{
    start_line("Accuracy", stream);
    if (results->tolerance == 0) {
        fputs("not estimated: the mesh was given; --tolerance refines it and gives the errors\n",
              stream);
        return;
    }
    bool met = results->reached <= results->tolerance;
    fprintf(stream, "tolerance %g %s %.1e; ± is the estimated error\n", results->tolerance,
            met ? "met, with" : "MISSED: reached only", results->reached);
}

static bool has_singular_value(const pb_result *result)
{
    for (int quantity = 0; result->solved && quantity < PB_QUANTITIES; quantity++)
        for (int i = 0; i < result->probe_count; i++)
            if (result->probes[i].singular[quantity])
                return true;
    return pb_has_singular_extreme(result);
}

static void print_closing(const pb_results *results, FILE *stream)
{
    bool singular = false;
    int first = results->combination_count > 0 ? results->case_count : 0;
    for (int i = first; i < results->case_count + results->combination_count; i++)
        singular = singular || has_singular_value(&results->cases[i]);
    fputc('\n', stream);
    if (singular)
        fputs("singular: plate theory has no limit at that point, so a number would only describe "
              "the mesh.\n",
              stream);
    if (singular && results->clearance > 0)
        fputs(
            "Clear of singular: leaving out what is within one plate thickness of such a point.\n",
            stream);
    if (results->combination_count > 0)
        fputs("--json gives every quantity in every case and combination.\n", stream);
    fprintf(stream, "Solved in %.2f s", results->seconds.total);
    if (results->warnings.count > 0)
        print_label(", with ", pb_label_count(results->warnings.count, "warning"), stream);
    fputs(".\n", stream);
}

/* A design rests on the combinations, so with any of those the cases get only their totals. */
static pb_status print_results(const pb_model *model, const pb_results *results, FILE *stream,
                               pb_error *error)
{
    pb_status status = PB_OK;
    if (results->combination_count == 0) {
        for (int i = 0; i < results->case_count && status == PB_OK; i++)
            status = pb_result_write_text(model, results, i, stream, error);
        return status;
    }
    status = pb_totals_write_text(model, results, stream, error);
    if (status != PB_OK)
        return status;
    return results->combination_count == 1
               ? pb_result_write_text(model, results, results->case_count, stream, error)
               : pb_envelope_write_text(model, results, stream, error);
}

pb_status pb_solve_write_text(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    print_title(model, stream);
    print_plate(model, stream);
    print_material(model, stream);
    print_mesh(results, stream);
    print_accuracy(results, stream);
    start_line("Signs", stream);
    fputs("positive are: w and loads downward, support forces upward, moments sagging\n", stream);
    pb_status status = print_results(model, results, stream, error);
    if (status == PB_OK)
        print_closing(results, stream);
    return status;
}

/* Adds an item to a list that wraps under its topic, and returns the column reached. */
static int print_item(const char *item, int reached, FILE *stream)
{
    int width = pb_text_width(item) + 2;
    if (reached > TOPIC_WIDTH && reached + width > PB_PAGE_WIDTH) {
        fputs(",\n", stream);
        start_line("", stream);
        reached = TOPIC_WIDTH;
    } else if (reached > TOPIC_WIDTH) {
        fputs(", ", stream);
    }
    pb_text_print(stream, item);
    return reached + width;
}

static void print_counts(const pb_model *model, FILE *stream)
{
    start_line("Model", stream);
    fprintf(stream, "%s, %s, %s", pb_label_count(model->support_count, "support").text,
            pb_label_count(model->load_count, "load").text,
            pb_label_count(model->probe_count, "probe").text);
    if (model->section_count > 0)
        print_label(", ", pb_label_count(model->section_count, "section"), stream);
    fputc('\n', stream);
}

static void print_support_types(const pb_model *model, FILE *stream)
{
    static const char *const nouns[] = {
        [PB_SUPPORT_SIMPLE] = "simple support",  [PB_SUPPORT_CLAMPED] = "clamped support",
        [PB_SUPPORT_SYMMETRY] = "symmetry edge", [PB_SUPPORT_FREE] = "free edge",
        [PB_SUPPORT_SPRING] = "spring",          [PB_SUPPORT_COLUMN] = "column",
        [PB_SUPPORT_FOUNDATION] = "foundation",
    };
    int counts[PB_COUNT(nouns)] = {0};
    bool lifts_off = false;
    for (int i = 0; i < model->support_count; i++) {
        counts[model->supports[i].type]++;
        lifts_off = lifts_off || model->supports[i].lifts_off;
    }
    start_line("Supports", stream);
    int reached = TOPIC_WIDTH;
    for (int type = 0; type < PB_COUNT(nouns); type++)
        if (counts[type] > 0)
            reached = print_item(pb_label_count(counts[type], nouns[type]).text, reached, stream);
    if (lifts_off)
        print_item("with lift-off", reached, stream);
    fputc('\n', stream);
}

static void print_case_names(const pb_model *model, FILE *stream)
{
    start_line("Cases", stream);
    for (int i = 0, reached = TOPIC_WIDTH; i < model->case_count; i++)
        reached = print_item(model->cases[i], reached, stream);
    fputc('\n', stream);
    if (model->combination_count == 0)
        return;
    start_line("Combined", stream);
    for (int i = 0, reached = TOPIC_WIDTH; i < model->combination_count; i++)
        reached = print_item(model->combinations[i].name, reached, stream);
    fputc('\n', stream);
}

pb_status pb_check_write_text(const pb_model *model, const pb_results *results, FILE *stream,
                              pb_error *error)
{
    (void)error;
    print_title(model, stream);
    print_plate(model, stream);
    print_material(model, stream);
    print_mesh(results, stream);
    if (results->tolerance > 0) {
        start_line("Accuracy", stream);
        fprintf(stream, "solve starts from that mesh and refines it to a tolerance of %g\n",
                results->tolerance);
    }
    print_counts(model, stream);
    print_support_types(model, stream);
    print_case_names(model, stream);
    fputs("\nThe model is valid", stream);
    if (results->warnings.count > 0)
        print_label(", with ", pb_label_count(results->warnings.count, "warning"), stream);
    fputs(". It has not been solved.\n", stream);
    return PB_OK;
}
