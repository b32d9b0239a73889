#include "io/result_text.h"

#include "base/memory.h"
#include "io/labels.h"
#include "io/noise.h"
#include "io/text.h"
#include "io/text_table.h"

enum {
    DIGITS = 4,
};

/* What every table of one result is made from. */
typedef struct {
    const pb_model *model;
    const pb_result *result;
    pb_noise noise;
} page;

static void add_name(pb_text_table *table, const char *text)
{
    pb_text_table_add(table, PB_ALIGN_LEFT, text);
}

static void add_heading(pb_text_table *table, const char *text)
{
    pb_text_table_add(table, PB_ALIGN_RIGHT, text);
}

static void add_value(pb_text_table *table, double value, double noise, bool singular)
{
    if (singular)
        pb_text_table_add(table, PB_ALIGN_RIGHT, "singular");
    else
        pb_text_table_add(table, PB_ALIGN_POINT,
                          pb_label_digits(pb_without_noise(value, noise), DIGITS).text);
}

static void add_position(pb_text_table *table, const pb_model *model, pb_point at)
{
    pb_text_table_add(table, PB_ALIGN_POINT, pb_label_coordinate(model, at.x).text);
    pb_text_table_add(table, PB_ALIGN_POINT, pb_label_coordinate(model, at.y).text);
}

static void add_position_headings(pb_text_table *table, const char *x, const char *y)
{
    add_heading(table, x);
    add_heading(table, y);
}

static void add_position_units(pb_text_table *table, const pb_model *model)
{
    pb_label length = pb_label_unit(model, 0, 1);
    add_position_headings(table, length.text, length.text);
}

static pb_text_table probe_table(const page *p, const pb_quantity *quantities, int count,
                                 bool positions)
{
    pb_text_table table = {.columns = 1 + 2 * positions + count};
    add_name(&table, "Probe");
    if (positions)
        add_position_headings(&table, "x", "y");
    for (int k = 0; k < count; k++)
        add_heading(&table, pb_quantities[quantities[k]].name);

    add_name(&table, "");
    if (positions)
        add_position_units(&table, p->model);
    for (int k = 0; k < count; k++)
        add_heading(&table, pb_label_quantity_unit(p->model, quantities[k]).text);

    for (int i = 0; i < p->result->probe_count; i++) {
        const pb_probe_result *probe = &p->result->probes[i];
        add_name(&table, probe->name);
        if (positions)
            add_position(&table, p->model, probe->at);
        for (int k = 0; k < count; k++)
            add_value(&table, probe->values.of[quantities[k]], p->noise.of[quantities[k]],
                      probe->singular[quantities[k]]);
    }
    return table;
}

static pb_text_table main_probe_table(const page *p)
{
    static const pb_quantity quantities[] = {PB_W, PB_MX, PB_MY, PB_MXY, PB_STRESS};
    return probe_table(p, quantities, PB_COUNT(quantities), true);
}

static pb_text_table further_probe_table(const page *p)
{
    static const pb_quantity quantities[] = {PB_WX, PB_WY, PB_M1, PB_M2, PB_QX, PB_QY};
    return probe_table(p, quantities, PB_COUNT(quantities), false);
}

static void add_extreme(pb_text_table *table, const page *p, pb_quantity quantity,
                        pb_extreme extreme)
{
    const pb_range *range = &p->result->extremes[quantity];
    double noise = p->noise.of[quantity];
    bool uniform = range->max.value - range->min.value <= noise;
    add_value(table, extreme.value, noise, extreme.singular);
    /* Where the noise happens to peak means nothing. */
    if (!extreme.singular && (uniform || fabs(extreme.value) <= noise))
        add_position_headings(table, "", "");
    else
        add_position(table, p->model, extreme.at);
}

static pb_text_table extreme_table(const page *p)
{
    static const char *const headings[] = {"min", "at x", "y", "max", "at x", "y"};
    pb_text_table table = {.columns = 2 + PB_COUNT(headings)};
    add_name(&table, "Extreme");
    add_name(&table, "");
    for (int k = 0; k < PB_COUNT(headings); k++)
        add_heading(&table, headings[k]);
    for (pb_quantity quantity = 0; quantity < PB_PLAIN_QUANTITIES; quantity++) {
        add_name(&table, pb_quantities[quantity].name);
        add_name(&table, pb_label_quantity_unit(p->model, quantity).text);
        add_extreme(&table, p, quantity, p->result->extremes[quantity].min);
        add_extreme(&table, p, quantity, p->result->extremes[quantity].max);
    }
    return table;
}

static void add_force(pb_text_table *table, const page *p, const char *name, const pb_point *at,
                      double force)
{
    add_name(table, name);
    add_value(table, force, p->noise.force, false);
    if (at)
        add_position(table, p->model, *at);
    else
        add_position_headings(table, "", "");
}

static bool any_force_has_position(const page *p)
{
    bool any = p->result->corner_count > 0;
    for (int i = 0; i < p->model->support_count; i++)
        any = any || p->model->supports[i].seat == PB_ON_POINT;
    return any;
}

static pb_text_table force_table(const page *p)
{
    pb_text_table table = {.columns = 4};
    bool positions = any_force_has_position(p);
    add_name(&table, "Support");
    add_heading(&table, "force");
    add_position_headings(&table, positions ? "x" : "", positions ? "y" : "");
    add_name(&table, "");
    add_heading(&table, pb_label_unit(p->model, 1, 0).text);
    if (positions)
        add_position_units(&table, p->model);
    else
        add_position_headings(&table, "", "");

    const pb_result *result = p->result;
    for (int i = 0; i < result->support_count; i++) {
        const pb_support *support = &p->model->supports[i];
        pb_point at = pb_add(p->model->origin, support->at);
        add_force(&table, p, result->supports[i].name, support->seat == PB_ON_POINT ? &at : NULL,
                  result->supports[i].force);
    }
    for (int i = 0; i < result->corner_count; i++)
        add_force(&table, p, "(corner)", &result->corners[i].at, result->corners[i].force);
    return table;
}

static void print_total(const page *p, const char *words, double total, FILE *stream)
{
    fputs(words, stream);
    pb_text_print(stream,
                  pb_label_amount(p->model, pb_without_noise(total, p->noise.force), 1, 0).text);
}

static void print_heading(const page *p, FILE *stream)
{
    fputs("\nCase \"", stream);
    pb_text_print(stream, p->result->name);
    print_total(p, "\": load ", p->result->load, stream);
    print_total(p, ", reaction ", p->result->reaction, stream);
    fputc('\n', stream);
}

pb_status pb_result_write_text(const pb_model *model, const pb_result *result, FILE *stream,
                               pb_error *error)
{
    const page p = {model, result, pb_noise_of(model, result)};
    const struct {
        pb_text_table (*make)(const page *p);
        bool wanted;
    } tables[] = {
        {main_probe_table, result->probe_count > 0},
        {further_probe_table, result->probe_count > 0},
        {extreme_table, true},
        {force_table, true},
    };

    print_heading(&p, stream);
    pb_status status = PB_OK;
    for (int i = 0; i < PB_COUNT(tables) && status == PB_OK; i++) {
        if (!tables[i].wanted)
            continue;
        pb_text_table table = tables[i].make(&p);
        status = pb_text_table_print(&table, stream, error);
    }
    return status;
}
