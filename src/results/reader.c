#include "results/reader.h"

#include <string.h>

#include "base/memory.h"
#include "platform/attributes.h"

static size_t entries_of_point(const pb_reader *reader)
{
    return (size_t)PB_ROWS * (size_t)reader->field.basis->count;
}

bool pb_reader_open(const pb_field *field, int capacity, pb_reader *reader)
{
    *reader = (pb_reader){.local = PB_NEW(pb_point, capacity),
                          .values = PB_NEW(pb_lane_values, capacity),
                          .beds = PB_NEW(pb_bed, capacity),
                          .exclusions = PB_NEW(pb_exclusion, capacity)};
    if (!pb_field_borrow(field, &reader->field))
        return false;
    reader->entries = PB_NEW(double, (size_t)capacity *entries_of_point(reader));
    return reader->local && reader->values && reader->beds && reader->exclusions && reader->entries;
}

void pb_reader_close(pb_reader *reader)
{
    pb_field_return(&reader->field);
    free(reader->local);
    free(reader->values);
    free(reader->entries);
    free(reader->beds);
    free(reader->exclusions);
}

void pb_reader_aim(pb_reader *reader, int count, const pb_point *local)
{
    bool same = count == reader->count;
    for (int i = 0; same && i < count; i++)
        same = local[i].x == reader->local[i].x && local[i].y == reader->local[i].y;
    if (same)
        return;
    reader->count = count;
    memcpy(reader->local, local, (size_t)count * sizeof *local);
    reader->common = false;
    memset(reader->bare, 0, sizeof reader->bare);
    reader->set = reader->bed_cell = reader->exclusion_cell = -1;
}

pb_lane_pairs pb_state_group(const pb_field *field, int cell, int group)
{
    pb_lane_pairs pairs;
    for (int lane = 0; lane < PB_LANES; lane++) {
        pairs.cell[lane] = cell;
        pairs.state[lane] = pb_lane_item(group, lane, field->solution->state_count);
    }
    return pairs;
}

static void tabulate(pb_reader *reader)
{
    pb_field *field = &reader->field;
    int set = field->system->equal_cells.of_cell[field->cell];
    bool common = pb_basis_has_common_entries(field->basis);
    if (set == reader->set || (common && reader->common))
        return;
    for (int i = 0; i < reader->count; i++)
        pb_basis_tabulate(field->basis, reader->local[i], field->depth,
                          &reader->entries[(size_t)i * entries_of_point(reader)]);
    reader->set = set;
    reader->common = common;
}

/* One component of the moments, from three second derivatives; see pb_moments_of. */
PB_LANEWISE pb_lanes moment_of(const double *rigidity, const pb_lanes *second)
{
    return -(rigidity[0] * second[0] + rigidity[1] * second[1] + 2 * rigidity[2] * second[2]);
}

/* The quantities that are linear in the deflections. */
PB_WIDE static void read_linear(pb_reader *reader, const pb_lane_pairs *pairs,
                                const pb_lanes *expansion)
{
    const pb_field *field = &reader->field;
    const pb_rigidity *rigidity = pb_system_rigidity(field->system, field->cell);
    const double(*matrix)[3] = rigidity->matrix;
    pb_lanes warp = {0}, smoothed_x = {0}, smoothed_y = {0};
    for (int lane = 0; lane < PB_LANES; lane++) {
        warp[lane] =
            field->space->model->states[pairs->state[lane]].temperature * rigidity->warping;
        if (!field->smoothed)
            continue;
        const pb_tensor *by = pb_field_smoothed(field, pairs->cell[lane], pairs->state[lane]);
        pb_point shear = pb_shear_of(&(pb_bending){.by_x = by[0], .by_y = by[1]});
        smoothed_x[lane] = shear.x;
        smoothed_y[lane] = shear.y;
    }
    for (int i = 0; i < reader->count; i++) {
        pb_lanes rows[PB_ROWS], *of = reader->values[i].of;
        pb_basis_read(field->basis, &reader->entries[(size_t)i * entries_of_point(reader)],
                      field->depth, expansion, rows);
        of[PB_W] = rows[PB_ROW_W];
        of[PB_WX] = rows[PB_ROW_WX];
        of[PB_WY] = rows[PB_ROW_WY];
        const pb_lanes elastic[] = {rows[PB_ROW_WXX] + warp, rows[PB_ROW_WYY] + warp,
                                    rows[PB_ROW_WXY]};
        of[PB_MX] = moment_of(matrix[0], elastic);
        of[PB_MY] = moment_of(matrix[1], elastic);
        of[PB_MXY] = moment_of(matrix[2], elastic);
        if (field->depth == PB_GRADIENTS) {
            const pb_lanes *by_x = &rows[PB_ROW_BY_X], *by_y = &rows[PB_ROW_BY_Y];
            of[PB_QX] = moment_of(matrix[0], by_x) + moment_of(matrix[2], by_y);
            of[PB_QY] = moment_of(matrix[1], by_y) + moment_of(matrix[2], by_x);
        } else if (field->depth == PB_SHEARS) {
            pb_tensor shear = rigidity->shear;
            of[PB_QX] = shear.xx * rows[PB_ROW_SHEAR_X] + shear.xy * rows[PB_ROW_SHEAR_Y];
            of[PB_QY] = shear.xy * rows[PB_ROW_SHEAR_X] + shear.yy * rows[PB_ROW_SHEAR_Y];
        } else {
            of[PB_QX] = smoothed_x;
            of[PB_QY] = smoothed_y;
        }
    }
}

static void read_bed(pb_reader *reader, int cell, int lane)
{
    const int *parts = NULL;
    bool bare = pb_parts_in(&reader->field.space->parts, cell, &parts) == 0;
    if (bare && reader->bare[lane])
        return;
    reader->bare[lane] = bare;
    for (int i = 0; i < reader->count; i++) {
        if (cell != reader->bed_cell)
            reader->beds[i] = pb_field_bed(&reader->field, cell, reader->local[i]);
        reader->values[i].bonded[lane] = reader->beds[i].bonded;
        reader->values[i].loose[lane] = reader->beds[i].loose;
    }
    reader->bed_cell = cell;
}

void pb_read(pb_reader *reader, const pb_lane_pairs *pairs)
{
    pb_field *field = &reader->field;
    pb_lanes unknowns[PB_DOFS_MAX], expansion[PB_DOFS_MAX];
    for (int lane = 0; lane < PB_LANES; lane++) {
        pb_field_enter(field, pairs->cell[lane]);
        pb_field_gather(field, pairs->state[lane], lane, unknowns);
        read_bed(reader, pairs->cell[lane], lane);
    }
    pb_basis_expand(field->basis, field->depth, unknowns, expansion);
    tabulate(reader);
    read_linear(reader, pairs, expansion);
    pb_derive_values(reader->count, pb_system_rigidity(field->system, field->cell)->thickness,
                     field->bars, reader->values);
}

static pb_point position(const pb_reader *reader, int cell, pb_point local)
{
    pb_mapped mapped = pb_cell_map_at(&reader->field.basis->map, local);
    return pb_add(pb_space_cell_origin(reader->field.space, cell), pb_mapped_point(&mapped));
}

/* Anywhere within `radius` of a place. */
static pb_exclusion exclusion_near(const pb_singular_points *points, pb_point at, double radius)
{
    unsigned ever = pb_excluded_quantities(points, at, radius, PB_ANY_STATE);
    bool sure = ever == 0 || (radius == 0 && !points->by_case);
    return (pb_exclusion){sure ? ever : pb_excluded_quantities(points, at, -radius, PB_EVERY_STATE),
                          ever};
}

/* Most cells lie on one side of every rim, and need no search for each point. */
static void find_exclusions(pb_reader *reader, int cell, const pb_singular_points *points)
{
    if (cell == reader->exclusion_cell)
        return;
    reader->exclusion_cell = cell;
    const pb_mesh *mesh = reader->field.space->mesh;
    pb_exclusion whole =
        exclusion_near(points, pb_mesh_cell_middle(mesh, cell), pb_cell_span(mesh, cell));
    for (int i = 0; i < reader->count; i++)
        reader->exclusions[i] =
            whole.always == whole.ever
                ? whole
                : exclusion_near(points, position(reader, cell, reader->local[i]), 0);
}

void pb_reader_exclude(pb_reader *reader, const pb_lane_pairs *pairs,
                       const pb_excluded_discs *discs)
{
    for (int lane = 0; lane < PB_LANES; lane++) {
        int cell = pairs->cell[lane];
        if (!discs->near[cell])
            continue;
        find_exclusions(reader, cell, discs->points);
        for (int i = 0; i < reader->count; i++) {
            unsigned excluded = reader->exclusions[i].ever;
            if (excluded != reader->exclusions[i].always)
                excluded = pb_excluded_quantities(
                    discs->points, position(reader, cell, reader->local[i]), 0, pairs->state[lane]);
            pb_reader_hide(reader, i, lane, excluded);
        }
    }
}

PB_WIDE void pb_reader_ranges(const pb_reader *reader, pb_lane_ranges *ranges)
{
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        pb_lanes low = pb_lanes_of(INFINITY), high = -low;
        for (int i = 0; i < reader->count; i++) {
            low = pb_lanes_min(low, reader->values[i].of[quantity]);
            high = pb_lanes_max(high, reader->values[i].of[quantity]);
        }
        ranges->low[quantity] = low;
        ranges->high[quantity] = high;
    }
}

int pb_reader_find(const pb_reader *reader, pb_quantity quantity, int lane, double value)
{
    int at = 0;
    while (at + 1 < reader->count && reader->values[at].of[quantity][lane] != value)
        at++;
    return at;
}
