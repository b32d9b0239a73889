#include <float.h>

#include "io/report/html.h"
#include "io/report/report.h"

/* What the JSON leaves out: each column's meaning, and the figures with their printed digits. */
static json_t *notes_json(const pb_table *table)
{
    json_t *meanings = json_object();
    for (const pb_column *const *column = table->spec->columns; *column; column++)
        meanings = pb_json_set(meanings, (*column)->name, pb_json_text((*column)->meaning));
    json_t *rows = json_array();
    for (int i = 0; i < table->row_count; i++) {
        json_t *row = json_array();
        for (int k = 0; k < table->rows[i].value_count; k++) {
            const pb_table_value *value = &table->rows[i].values[k];
            row = pb_json_append(row, json_pack("{so so}", "printed", pb_json_text(value->printed),
                                                "difference",
                                                pb_json_number(pb_series_difference(value))));
        }
        rows = pb_json_append(rows, row);
    }
    return json_pack("{so so}", "meanings", meanings, "rows", rows);
}

pb_status pb_tables_write_report(const pb_table *tables, int count, FILE *stream, pb_error *error)
{
    static const char *const scripts[] = {"dom.js", "numbers.js", "tables.js", NULL};
    json_t *notes = json_array();
    for (int i = 0; i < count; i++)
        notes = pb_json_append(notes, notes_json(&tables[i]));
    const pb_html page = {.title = "Benchmark tables",
                          .scripts = scripts,
                          .data = pb_json_set(pb_tables_json(tables, count), "notes", notes),
                          .digits = DBL_DECIMAL_DIG};
    return pb_html_write(&page, stream, error);
}
