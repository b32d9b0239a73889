/* The cells that the summary's tables are made of. */
#ifndef PB_PAGE_H
#define PB_PAGE_H

#include "io/labels.h"
#include "io/noise.h"
#include "io/text_table.h"

/* What the tables of one result, or of the envelope, are made from. */
typedef struct {
    const pb_model *model;
    const pb_results *results;
    const pb_result *result; /* NULL for the envelope */
    pb_noise noise;
} pb_page;

typedef struct {
    pb_text_table (*make)(const pb_page *page);
    bool wanted;
} pb_page_table;

pb_status pb_page_print(const pb_page *page, const pb_page_table *tables, int count, FILE *stream,
                        pb_error *error);

void pb_page_name(pb_text_table *table, const char *text);
void pb_page_heading(pb_text_table *table, const char *text);
void pb_page_headings(pb_text_table *table, const char *first, const char *second);
/* The value with its error if there are estimates, "singular", or "-" if there is no such value.
 * The figure's position is not used. */
pb_label pb_page_figure(const pb_page *page, pb_extreme figure, double noise);
/* The same as one cell. */
void pb_page_value(pb_text_table *table, const pb_page *page, pb_extreme figure, double noise);
/* Whether a figure cannot be told from zero, so that where it arises means nothing. */
bool pb_page_is_nothing(const pb_page *page, pb_extreme figure, double noise);

/* These fill two cells. A position may be NULL. */
void pb_page_position(pb_text_table *table, const pb_model *model, const pb_point *at);
void pb_page_position_units(pb_text_table *table, const pb_model *model);
/* Blank unless the support stands at a point. */
void pb_page_support_position(pb_text_table *table, const pb_model *model, int support);

bool pb_page_forces_have_positions(const pb_model *model, const pb_result *result);
bool pb_page_has_bearing(const pb_model *model);
/* The noise in a section's total moment. */
double pb_page_section_noise(const pb_page *page, int section);

#endif
