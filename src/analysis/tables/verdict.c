/* Whether a table's values meet their series and their print. */
#include "analysis/tables/table.h"

#include <string.h>

static double per_last_digit(const char *printed)
{
    const char *point = strchr(printed, '.');
    return point ? pow(10, (double)strlen(point + 1)) : 1;
}

/* Not strtod, whose decimal point depends on the locale. */
double pb_printed_number(const char *printed)
{
    if (!printed)
        return NAN;
    double digits = 0;
    for (const char *c = printed; *c; c++)
        if (*c >= '0' && *c <= '9')
            digits = 10 * digits + (*c - '0');
    return (printed[0] == '-' ? -digits : digits) / per_last_digit(printed);
}

static bool matches(const char *printed, double number)
{
    return fabs(number - pb_printed_number(printed)) * per_last_digit(printed) < 1;
}

static pb_print_verdict judge_print(const pb_table *table, const pb_table_value *value)
{
    const pb_table_spec *spec = table->spec;
    bool own_element = table->element == pb_element_find(spec->element);
    if (!value->printed || spec->standard == PB_MEET_NOTHING ||
        (spec->standard == PB_MEET_PRINT && !own_element))
        return PB_PRINT_NOT_COMPARED;
    bool agrees = matches(value->printed, value->computed) ||
                  (spec->standard == PB_MEET_SERIES && matches(value->printed, value->series));
    return agrees ? PB_PRINT_AGREES : PB_PRINT_DISAGREES;
}

/* The centre's deflection and moments under a pressure are smooth; all else converges slowly, as do
 * the moments of a thick plate's low-order elements. */
static double tolerance(const pb_table_row *row, const pb_table_value *value)
{
    const char *name = value->column->name;
    if (row->plate.thick)
        return value->column->reading == PB_READ_W ? 1e-6 : 1e-3;
    bool centre = strcmp(name, "w") == 0 || strcmp(name, "mx") == 0 || strcmp(name, "my") == 0;
    return centre && row->plate.load != PB_SERIES_POINT ? 1e-6 : 1e-3;
}

static bool misses(const pb_table *table, const pb_table_row *row, const pb_table_value *value)
{
    if (table->spec->standard == PB_MEET_SERIES)
        return !(fabs(pb_series_difference(value)) <= tolerance(row, value));
    return value->print == PB_PRINT_DISAGREES && !value->misprint;
}

void pb_table_judge(pb_table *table)
{
    for (int i = 0; i < table->row_count; i++) {
        pb_table_row *row = &table->rows[i];
        for (int k = 0; k < row->value_count; k++) {
            pb_table_value *value = &row->values[k];
            value->print = judge_print(table, value);
            value->missed = table->by_default && misses(table, row, value);
        }
    }
}

static void report_miss(const pb_table *table, const pb_table_row *row, const pb_table_value *value,
                        pb_error *error)
{
    const pb_place nowhere = {0};
    if (table->spec->standard == PB_MEET_SERIES)
        pb_error_add(error, nowhere, "%s, %s: %s is %.9g, not within %g of the series' %.9g",
                     table->spec->name, row->label, value->column->name, value->computed,
                     tolerance(row, value), value->series);
    else
        pb_error_add(error, nowhere, "%s, %s: %s is %.9g, not the printed %s", table->spec->name,
                     row->label, value->column->name, value->computed, value->printed);
}

pb_status pb_table_verdict(const pb_table *table, pb_error *error)
{
    pb_status status = PB_OK;
    for (int i = 0; i < table->row_count; i++)
        for (int k = 0; k < table->rows[i].value_count; k++)
            if (table->rows[i].values[k].missed) {
                report_miss(table, &table->rows[i], &table->rows[i].values[k], error);
                status = PB_FAILED;
            }
    return status;
}
