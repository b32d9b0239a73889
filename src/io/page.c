#include "io/page.h"

enum {
    DIGITS = 4,
};

pb_status pb_page_print(const pb_page *page, const pb_page_table *tables, int count, FILE *stream,
                        pb_error *error)
{
    pb_status status = PB_OK;
    for (int i = 0; i < count && status == PB_OK; i++) {
        if (!tables[i].wanted)
            continue;
        pb_text_table table = tables[i].make(page);
        status = pb_text_table_print(&table, stream, error);
    }
    return status;
}

void pb_page_name(pb_text_table *table, const char *text)
{
    pb_text_table_add(table, PB_ALIGN_LEFT, text);
}

void pb_page_heading(pb_text_table *table, const char *text)
{
    pb_text_table_add(table, PB_ALIGN_NUMBER_HEADING, text);
}

void pb_page_headings(pb_text_table *table, const char *first, const char *second)
{
    pb_page_heading(table, first);
    pb_page_heading(table, second);
}

/* The smallest step worth printing, however small the error: a tenth of the tolerance on the
 * largest value of the kind, or less if a value would then lack its usual digits. */
static double finest_step(const pb_page *page, double value, double noise)
{
    double step = noise / PB_NOISE_SHARE * page->results->tolerance / 10;
    return fabs(value) > noise ? fmin(step, fabs(value) * pow(10, 1 - DIGITS)) : step;
}

static bool is_singular(const pb_page *page, pb_extreme figure)
{
    return figure.singular ||
           (page->results->tolerance > 0 && !isnan(figure.value) && isnan(figure.error));
}

pb_label pb_page_figure(const pb_page *page, pb_extreme figure, double noise)
{
    if (is_singular(page, figure))
        return (pb_label){"singular"};
    if (isnan(figure.value))
        return (pb_label){"-"};
    if (page->results->tolerance == 0)
        return pb_label_digits(pb_without_noise(figure.value, noise), DIGITS);
    if (fabs(figure.value) <= figure.error)
        figure = (pb_extreme){.error = figure.error + fabs(figure.value)};
    return pb_label_estimate(figure.value, figure.error, finest_step(page, figure.value, noise));
}

void pb_page_value(pb_text_table *table, const pb_page *page, pb_extreme figure, double noise)
{
    bool word = is_singular(page, figure) || isnan(figure.value);
    pb_text_table_add(table, word ? PB_ALIGN_NUMBER_HEADING : PB_ALIGN_POINT,
                      pb_page_figure(page, figure, noise).text);
}

bool pb_page_is_nothing(const pb_page *page, pb_extreme figure, double noise)
{
    double doubt = page->results->tolerance > 0 ? fmax(figure.error, noise) : noise;
    return !figure.singular && (isnan(figure.value) || fabs(figure.value) <= doubt);
}

void pb_page_position(pb_text_table *table, const pb_model *model, const pb_point *at)
{
    if (!at) {
        pb_page_headings(table, "", "");
        return;
    }
    pb_text_table_add(table, PB_ALIGN_POINT, pb_label_coordinate(model, at->x).text);
    pb_text_table_add(table, PB_ALIGN_POINT, pb_label_coordinate(model, at->y).text);
}

void pb_page_position_units(pb_text_table *table, const pb_model *model)
{
    pb_label length = pb_label_unit(model, 0, 1);
    pb_page_headings(table, length.text, length.text);
}

static bool stands_at_point(const pb_support *support)
{
    return support->seat == PB_ON_POINT || support->type == PB_SUPPORT_COLUMN;
}

void pb_page_support_position(pb_text_table *table, const pb_model *model, int support)
{
    pb_point at = pb_add(model->origin, model->supports[support].at);
    pb_page_position(table, model, stands_at_point(&model->supports[support]) ? &at : NULL);
}

bool pb_page_forces_have_positions(const pb_model *model, const pb_result *result)
{
    bool any = result->corner_count > 0;
    for (int i = 0; i < model->support_count; i++)
        any = any || stands_at_point(&model->supports[i]);
    return any;
}

bool pb_page_has_bearing(const pb_model *model)
{
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].type == PB_SUPPORT_FOUNDATION)
            return true;
    return false;
}

double pb_page_section_noise(const pb_page *page, int section)
{
    const pb_section *cut = &page->model->sections[section];
    return page->noise.of[PB_MX] * pb_distance(cut->from, cut->to);
}
