/* The pattern is worked out between sites, whose unknowns all have the same neighbours. */
#include <limits.h>

#include "assembly/matrix.h"
#include "base/memory.h"

/* The consecutive free unknowns of a site. */
typedef struct {
    int first, count;
} span;

typedef struct {
    const pb_space *space;
    span *free_of;        /* for each site */
    int *cell_sites;      /* PB_CELL_SITES_MAX for each cell, padded with -1 */
    pb_buckets site_uses; /* for each site, its places in cell_sites */
    int *seen_by;         /* for each site, 1 + the last site that found it as a neighbour */
    span *later;
} pattern_builder;

static span free_span(const pb_space *space, int site)
{
    int count = 0;
    const int *number = pb_site_numbers(space, site, &count);
    span found = {0};
    for (int i = count - 1; i >= 0; i--)
        if (number[i] < space->free_count)
            found = (span){number[i], found.count + 1};
    return found;
}

static bool open_builder(pattern_builder *builder)
{
    const pb_space *space = builder->space;
    int places = space->mesh->cell_count * PB_CELL_SITES_MAX;
    builder->free_of = PB_NEW(span, space->site_count);
    builder->cell_sites = PB_NEW(int, places);
    builder->seen_by = PB_NEW(int, space->site_count);
    builder->later = PB_NEW(span, space->site_count);
    if (!builder->free_of || !builder->cell_sites || !builder->seen_by || !builder->later)
        return false;

    for (int site = 0; site < space->site_count; site++)
        builder->free_of[site] = free_span(space, site);
    for (int cell = 0; cell < space->mesh->cell_count; cell++) {
        int *sites = &builder->cell_sites[cell * PB_CELL_SITES_MAX];
        for (int k = pb_space_cell_sites(space, cell, sites); k < PB_CELL_SITES_MAX; k++)
            sites[k] = -1;
    }
    return pb_buckets_of(space->site_count, places, builder->cell_sites, &builder->site_uses);
}

static void insert_in_order(span *spans, int count, span added)
{
    for (; count > 0 && spans[count - 1].first > added.first; count--)
        spans[count] = spans[count - 1];
    spans[count] = added;
}

/* Lists, in order, the unknowns of the neighbours that are numbered after a site. `mark` differs
 * from call to call. Returns how many spans. */
static int find_later(pattern_builder *builder, int site, int mark)
{
    const pb_buckets *uses = &builder->site_uses;
    int count = 0;
    for (int use = uses->start[site]; use < uses->start[site + 1]; use++) {
        const int *sites =
            &builder->cell_sites[uses->items[use] - uses->items[use] % PB_CELL_SITES_MAX];
        for (int k = 0; k < PB_CELL_SITES_MAX && sites[k] >= 0; k++) {
            span other = builder->free_of[sites[k]];
            if (!other.count || other.first <= builder->free_of[site].first ||
                builder->seen_by[sites[k]] == mark)
                continue;
            builder->seen_by[sites[k]] = mark;
            insert_in_order(builder->later, count++, other);
        }
    }
    return count;
}

/* False if there are too many to index. */
static bool count_entries(pattern_builder *builder, pb_matrix *matrix)
{
    for (int site = 0; site < builder->space->site_count; site++) {
        int rows = 0;
        for (int i = find_later(builder, site, site + 1) - 1; i >= 0; i--)
            rows += builder->later[i].count;
        span own = builder->free_of[site];
        for (int i = 0; i < own.count; i++)
            matrix->start[own.first + i + 1] = rows + own.count - i;
    }
    for (int column = 0; column < matrix->size; column++) {
        if (matrix->start[column + 1] > INT_MAX - matrix->start[column])
            return false;
        matrix->start[column + 1] += matrix->start[column];
    }
    return true;
}

static int *list_span(span listed, int *row)
{
    for (int i = 0; i < listed.count; i++)
        *row++ = listed.first + i;
    return row;
}

static void list_rows(pattern_builder *builder, pb_matrix *matrix)
{
    for (int site = 0; site < builder->space->site_count; site++) {
        int spans = find_later(builder, site, -site - 1);
        span own = builder->free_of[site];
        for (int i = 0; i < own.count; i++) {
            int *row = list_span((span){own.first + i, own.count - i},
                                 &matrix->row[matrix->start[own.first + i]]);
            for (int k = 0; k < spans; k++)
                row = list_span(builder->later[k], row);
        }
    }
}

pb_status pb_matrix_pattern(const pb_space *space, pb_matrix *matrix, pb_error *error)
{
    pattern_builder builder = {.space = space};
    *matrix = (pb_matrix){.size = space->free_count,
                          .half_end = {space->half_end[0], space->half_end[1]},
                          .start = PB_NEW(int, space->free_count + 1)};
    bool counted = matrix->start && open_builder(&builder) && count_entries(&builder, matrix);
    if (counted) {
        matrix->row = PB_NEW(int, matrix->start[matrix->size]);
        matrix->value = PB_NEW(double, matrix->start[matrix->size]);
    }
    if (counted && matrix->row)
        list_rows(&builder, matrix);

    free(builder.free_of);
    free(builder.cell_sites);
    free(builder.seen_by);
    free(builder.later);
    pb_buckets_release(&builder.site_uses);
    return matrix->row && matrix->value ? PB_OK : pb_out_of_memory(error);
}
