/* A cell holds the end of a span that is farther from zero. Where a value changes sign between the
 * members of an envelope, a second row holds the other end. */
#include "io/text/summary_parts.h"

enum {
    TABLE_HEAD_LINES = 3,
    LEAST_ASKED_ROWS = 18, /* for the probes and sections together, however full the screen is */
    LEAST_SUPPORT_ROWS = 5,
    MOST_CELLS = PB_QUANTITIES,
};

typedef struct {
    pb_span span;
    pb_magnitude scale;
} cell;

/* One probe, section or support in one envelope. */
typedef struct {
    const char *name;
    bool placed;
    pb_point at;
    cell cells[MOST_CELLS];
} entry;

typedef struct listing listing;

/* One table: for each item that is shown, an entry for each part. */
struct listing {
    const pb_model *model;
    const pb_results *results;
    const char *heading;
    int part_count, item_count;
    const pb_envelope *parts;
    bool positions, governing; /* whether it has these columns */
    int cell_count;
    pb_quantity quantities[MOST_CELLS]; /* of a probe's cells */
    const char *names[MOST_CELLS];
    pb_label units[MOST_CELLS];
    entry (*entry_of)(const listing *list, const pb_page *page, int item);
};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static void add_column(listing *list, const char *name, pb_label unit)
{
    list->names[list->cell_count] = name;
    list->units[list->cell_count++] = unit;
}

static void add_quantity(listing *list, pb_quantity quantity)
{
    list->quantities[list->cell_count] = quantity;
    add_column(list, pb_quantities[quantity].name, pb_label_quantity_unit(list->model, quantity));
}

static entry probe_entry(const listing *list, const pb_page *page, int item)
{
    const pb_probe_result *probe = &pb_subject_first(page->subject)->probes[item];
    entry found = {.name = probe->name, .placed = true, .at = probe->at};
    for (int k = 0; k < list->cell_count; k++) {
        pb_quantity quantity = list->quantities[k];
        found.cells[k] =
            (cell){pb_subject_probe(page->subject, item, quantity), pb_page_scale(page, quantity)};
    }
    return found;
}

/* Bars are designed for combinations. A bare case has the moments that textbooks tabulate. */
static listing probe_listing(listing list)
{
    bool combined = pb_has_combinations(list.results);
    list.heading = "Probe";
    list.item_count = list.model->probe_count;
    list.positions = !combined && list.part_count == 1 && !pb_has_foundation(list.model);
    list.entry_of = probe_entry;
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        if (combined ? quantity == PB_W || pb_is_design_moment(quantity)
                     : pb_quantities[quantity].group == PB_GROUP_MAIN)
            add_quantity(&list, quantity);
    /* A value with its error is twice as wide, which leaves no room for the stress. */
    if (!combined && list.results->tolerance == 0)
        add_quantity(&list, PB_STRESS);
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        if (pb_quantities[quantity].exists && pb_quantity_exists(list.model, quantity))
            add_quantity(&list, quantity);
    return list;
}

/* Totals are few enough to name the combination that governs, so they are not split by group. */
static listing over_all_combinations(listing list)
{
    if (pb_has_combinations(list.results)) {
        list.parts = &list.results->envelope;
        list.part_count = 1;
    }
    list.governing = list.parts->member_count > 1;
    return list;
}

static entry section_entry(const listing *list, const pb_page *page, int item)
{
    entry found = {.name = list->model->sections[item].name};
    for (pb_section_total total = 0; total < PB_TOTALS; total++)
        found.cells[total] = (cell){pb_subject_section(page->subject, item, total),
                                    pb_page_section_scale(page, item, total)};
    return found;
}

static listing section_listing(listing list)
{
    list.heading = "Section";
    list.item_count = list.model->section_count;
    list.entry_of = section_entry;
    add_column(&list, "moment", pb_label_unit(list.model, 1, 1));
    add_column(&list, "shear", pb_label_unit(list.model, 1, 0));
    return over_all_combinations(list);
}

static entry support_entry(const listing *list, const pb_page *page, int item)
{
    (void)list;
    pb_force_site site = pb_page_force_site(page, item);
    return (entry){site.name,
                   site.placed,
                   site.at,
                   {{pb_subject_force(page->subject, item), page->sizes.force}}};
}

static listing support_listing(listing list)
{
    const pb_result *first = list.parts->members[0];
    list.heading = "Support";
    list.item_count = first->support_count + first->corner_count;
    list.positions = pb_forces_have_positions(list.model, first);
    list.entry_of = support_entry;
    add_column(&list, "force", pb_label_unit(list.model, 1, 0));
    return over_all_combinations(list);
}

static void add_heading_row(pb_text_table *table, const listing *list, bool units)
{
    pb_page_name(table, units ? "" : list->heading);
    pb_page_name(table, "");
    pb_page_position_headings(table, list->model, list->positions, units);
    for (int k = 0; k < list->cell_count; k++) {
        pb_page_heading(table, units ? list->units[k].text : list->names[k]);
        pb_page_name(table, list->governing && !units ? "in" : "");
    }
}

static const char *part_name(const listing *list, const pb_envelope *part)
{
    const char *name = pb_answer_title_of(list->results, part).name;
    return list->part_count == 1 ? "" : *name ? name : "(no group)";
}

/* A NULL end leaves its cell blank. */
static void add_row(pb_text_table *table, const listing *list, const pb_page *page,
                    const entry *item, const pb_governing *const *ends)
{
    pb_page_name(table, item->name);
    pb_page_name(table, part_name(list, page->subject.envelope));
    pb_page_position(table, list->model, list->positions && item->placed ? &item->at : NULL);
    for (int k = 0; k < list->cell_count; k++) {
        pb_magnitude scale = item->cells[k].scale;
        if (!ends[k]) {
            pb_page_headings(table, "", "");
            continue;
        }
        pb_governing bound = {ends[k]->extreme, list->governing ? ends[k]->of : NULL};
        pb_page_bound(table, page, bound, scale);
    }
}

static void add_entry(pb_text_table *table, const listing *list, const pb_page *page, int index)
{
    entry item = list->entry_of(list, page, index);
    const pb_governing *main_ends[MOST_CELLS] = {0}, *other_ends[MOST_CELLS] = {0};
    bool reverses = false;
    for (int k = 0; k < list->cell_count; k++) {
        main_ends[k] = pb_larger_end(&item.cells[k].span);
        other_ends[k] = pb_reversed_end(page, &item.cells[k].span, item.cells[k].scale, 0);
        reverses = reverses || other_ends[k];
    }
    add_row(table, list, page, &item, main_ends);
    item.name = "  reversed";
    item.placed = false;
    if (reverses)
        add_row(table, list, page, &item, other_ends);
}

/* Takes the items in order, or only the `chosen` ones, until they fill so many rows. Subtracts the
 * lines that it prints from `lines`. */
static pb_status print_listing(const listing *list, const int *chosen, int count, int rows,
                               int *lines, FILE *stream, pb_error *error)
{
    if (list->item_count == 0)
        return PB_OK;
    pb_text_table table = {.columns = 4 + 2 * list->cell_count, .subtitled = true};
    add_heading_row(&table, list, false);
    add_heading_row(&table, list, true);
    /* To say that the last is left out would take as many lines as to show it. */
    int shown = 0, full = table.count + rows * table.columns;
    for (; shown < count && (table.count < full || shown + 1 == count); shown++)
        for (int i = 0; i < list->part_count; i++) {
            const pb_page page =
                pb_page_of(list->model, list->results, (pb_subject){.envelope = &list->parts[i]});
            add_entry(&table, list, &page, chosen ? chosen[shown] : shown);
        }
    *lines -= 1 + table.count / table.columns;
    pb_status status = pb_text_table_print(&table, stream, error);
    if (status == PB_OK && shown < list->item_count)
        fprintf(stream, "  (the %s %d of %d)\n", chosen ? "governing" : "first", shown,
                list->item_count);
    return status;
}

enum {
    HEAVIEST_POINT,
    HEAVIEST_OTHER,
    MOST_PULLED,
    NOTABLE_SUPPORTS,
};

/* A wall's total says nothing of the columns, so each kind has its own largest. Returns how many
 * different supports were chosen. */
static int choose_supports(const listing *list, int chosen[NOTABLE_SUPPORTS])
{
    const double tie = 1e-9; /* of forces that are equal but for round-off, the first is taken */
    int best[NOTABLE_SUPPORTS] = {-1, -1, -1};
    double most[NOTABLE_SUPPORTS] = {-INFINITY, -INFINITY, 0};
    for (int part = 0; part < list->part_count; part++)
        for (int i = 0; i < list->model->support_count; i++) {
            const pb_span *span = &list->parts[part].supports[i];
            bool point = pb_stands_at_point(&list->model->supports[i]);
            double size = fabs(pb_larger_end(span)->extreme.value);
            const double scores[] = {[HEAVIEST_POINT] = point ? size : -INFINITY,
                                     [HEAVIEST_OTHER] = point ? -INFINITY : size,
                                     [MOST_PULLED] = -span->min.extreme.value};
            for (int k = 0; k < NOTABLE_SUPPORTS; k++)
                if (scores[k] > most[k] + tie * size) {
                    most[k] = scores[k];
                    best[k] = i;
                }
        }
    int count = 0;
    for (int k = 0; k < NOTABLE_SUPPORTS; k++) {
        bool repeated = k == MOST_PULLED &&
                        (best[k] == best[HEAVIEST_POINT] || best[k] == best[HEAVIEST_OTHER]);
        if (best[k] >= 0 && !repeated)
            chosen[count++] = best[k];
    }
    return count;
}

static pb_status print_supports(const listing *list, int lines, FILE *stream, pb_error *error)
{
    int chosen[NOTABLE_SUPPORTS];
    bool all =
        list->item_count * list->part_count <= larger(lines - TABLE_HEAD_LINES, LEAST_SUPPORT_ROWS);
    int count = all ? list->item_count : choose_supports(list, chosen);
    int rows = 2 * count * list->part_count; /* even if every one is reversed */
    return print_listing(list, all ? NULL : chosen, count, rows, &lines, stream, error);
}

/* Two listings share the rows: each gets half of them, or more if the other needs fewer. */
static int share_beside(const listing *other, int rows)
{
    return larger(rows / 2, rows - other->item_count * other->part_count);
}

pb_status pb_brief_write_text(const pb_model *model, const pb_results *results,
                              const pb_answer *answer, int lines, FILE *stream, pb_error *error)
{
    const listing start = {
        .model = model, .results = results, .part_count = answer->count, .parts = answer->parts};
    const listing probes = probe_listing(start), sections = section_listing(start),
                  supports = support_listing(start);
    int tables = 1 + (probes.item_count > 0) + (sections.item_count > 0);
    int rows = larger(lines - tables * TABLE_HEAD_LINES - NOTABLE_SUPPORTS, LEAST_ASKED_ROWS);

    pb_status status = print_listing(&probes, NULL, probes.item_count,
                                     share_beside(&sections, rows), &lines, stream, error);
    if (status == PB_OK)
        status = print_listing(&sections, NULL, sections.item_count, share_beside(&probes, rows),
                               &lines, stream, error);
    return status == PB_OK ? print_supports(&supports, lines, stream, error) : status;
}
