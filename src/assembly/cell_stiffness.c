#include "assembly/cell_stiffness.h"

#include <string.h>

#include "assembly/terms/term.h"
#include "base/dense.h"
#include "base/memory.h"

pb_root_builder *pb_root_builder_new(const pb_element *element, bool has_parts)
{
    pb_root_builder *builder = PB_NEW(pb_root_builder, 1);
    if (!builder)
        return NULL;
    for (int curved = 0; curved <= (int)element->curved; curved++)
        builder->sample_count[curved] = pb_cell_rule(
            element, curved ? pb_curved_degree(element) : 2 * element->curvature_degree,
            builder->samples[curved]);

    pb_basis *basis = builder->basis = pb_basis_new(element);
    if (basis) {
        int strains = 0;
        for (const pb_term *const *term = pb_terms; *term; term++)
            strains += (*term)->covers && (*term)->covers(element) ? (*term)->strain_count : 0;
        int rows = strains * builder->sample_count[element->curved] + basis->layout.inner;
        builder->shape = (pb_root_shape){basis->layout.inner, basis->shared,
                                         rows < basis->count && !has_parts ? rows : basis->count};
        builder->stride = PB_LANES * pb_lane_groups(basis->count);
        builder->room =
            (rows > basis->count ? rows : basis->count) + (has_parts ? basis->count : 0);
        builder->part = PB_NEW(double, basis->count * basis->count);
        builder->whole = PB_NEW(double, basis->count * basis->count);
        builder->stack = PB_NEW(double, builder->room * builder->stride);
        builder->column = PB_NEW(double, builder->room);
    }
    if (builder->stack && builder->part && builder->column && builder->whole)
        return builder;
    pb_root_builder_free(builder);
    return NULL;
}

void pb_root_builder_free(pb_root_builder *builder)
{
    if (builder) {
        pb_basis_free(builder->basis);
        free(builder->stack);
        free(builder->part);
        free(builder->whole);
        free(builder->column);
    }
    free(builder);
}

static void push_row(pb_root_builder *builder, const double *row)
{
    pb_root_shape shape = builder->shape;
    double *target = &builder->stack[builder->filled++ * builder->stride];
    memcpy(target, &row[shape.shared], (size_t)shape.inner * sizeof *row);
    memcpy(&target[shape.inner], row, (size_t)shape.shared * sizeof *row);
}

/* The strains of every term that covers the plate, at one point. */
static void push_strains(pb_root_builder *builder, const pb_term_point *point)
{
    for (const pb_term *const *term = pb_terms; *term; term++) {
        if (!(*term)->covers || !(*term)->covers(builder->basis->element))
            continue;
        double rows[PB_STRAINS_MAX][PB_DOFS_MAX];
        (*term)->strains(point, rows);
        for (int i = 0; i < (*term)->strain_count; i++)
            push_row(builder, rows[i]);
    }
}

/* An inner unknown that this cell does not use gets a row of its own, which keeps it at zero. */
static void pin_unused(pb_root_builder *builder)
{
    for (int i = 0; i < builder->shape.inner; i++) {
        int row = 0;
        while (row < builder->filled && builder->stack[row * builder->stride + i] == 0)
            row++;
        if (row == builder->filled)
            builder->stack[builder->filled++ * builder->stride + i] = 1;
    }
}

static size_t row_start(pb_root_shape shape, int row)
{
    return (size_t)(row * (shape.inner + shape.shared) - row * (row - 1) / 2);
}

size_t pb_root_size(pb_root_shape shape)
{
    return row_start(shape, shape.rows);
}

void pb_root_start(pb_root_builder *builder, const pb_rigidity *rigidity)
{
    bool curved = builder->basis->map.curved;
    memset(builder->stack, 0, (size_t)(builder->room * builder->stride) * sizeof(double));
    builder->filled = 0;
    pb_basis *basis = builder->basis;
    pb_term_point point = {
        .basis = basis, .rigidity = rigidity, .scale = sqrt(basis->map.affine.jacobian)};
    int components = 0;
    for (; (point.rows = pb_basis_component(basis, components)); components++)
        push_strains(builder, &point);
    for (int i = 0; components == 0 && i < builder->sample_count[curved]; i++) {
        pb_sample sample = builder->samples[curved][i];
        point.rows = pb_basis_evaluate(basis, sample.at, pb_strain_depth(basis->element));
        point.scale = sqrt(sample.weight * pb_cell_map_at(&basis->map, sample.at).jacobian);
        push_strains(builder, &point);
    }
    pin_unused(builder);
}

/* Replaces the rows by the fewest that have the same products. */
static void compress(pb_root_builder *builder)
{
    int count = builder->basis->count;
    pb_dense_triangulate(builder->filled, count, builder->stride, builder->stack, builder->column);
    builder->filled = builder->filled < count ? builder->filled : count;
}

static void push_root(pb_root_builder *builder, int rank, double factor, const double *root)
{
    int count = builder->basis->count;
    if (builder->filled + rank > builder->room)
        compress(builder);
    for (int i = 0; i < rank; i++) {
        double row[PB_DOFS_MAX] = {0};
        pb_axpy(count, factor, &root[i * count], row);
        push_row(builder, row);
    }
}

void pb_root_add_part(pb_root_builder *builder, const pb_term_parts *parts,
                      const pb_term_part *part, const bool *lifted)
{
    pb_basis *basis = builder->basis;
    int touching = pb_part_touching(part, lifted);
    if (touching == 0)
        return;
    /* Whole beds under a mapped element differ only by a factor. */
    if (!basis->element->mapped || part->first >= 0 || touching < part->count ||
        part->term->resists != PB_RESISTS_DEFLECTION) {
        pb_part_stiffness(parts, part, lifted, basis, builder->part);
        push_root(builder, pb_dense_root(basis->count, builder->part), 1, builder->part);
        return;
    }
    if (builder->whole_term != part->term) {
        pb_term_part unit = *part;
        unit.stiffness = unit.scale = 1;
        pb_part_stiffness(parts, &unit, NULL, basis, builder->whole);
        builder->whole_rank = pb_dense_root(basis->count, builder->whole);
        builder->whole_term = part->term;
    }
    push_root(builder, builder->whole_rank, sqrt(part->stiffness * part->scale), builder->whole);
}

void pb_root_finish(pb_root_builder *builder, double *root)
{
    int count = builder->basis->count;
    compress(builder);
    for (int row = 0; row < builder->shape.rows; root += count - row, row++)
        memcpy(root, &builder->stack[row * builder->stride + row],
               (size_t)(count - row) * sizeof *root);
}

PB_WIDE void pb_root_square(pb_root_shape shape, const double *root, pb_cell_matrix *stiffness)
{
    /* With zeros before the diagonal, and after the last column, whole lanes can be read. */
    int size = shape.shared, stride = PB_LANES * pb_lane_groups(size),
        rows = shape.rows - shape.inner;
    double *full = stiffness->root;
    memset(full, 0, (size_t)(stride * stride) * sizeof *full);
    for (int row = 0; row < rows; row++)
        memcpy(&full[row * stride + row], &root[row_start(shape, shape.inner + row)],
               (size_t)(size - row) * sizeof *full);
    for (int i = 0; i < size; i += PB_LANES)
        for (int j = i; j < size; j += PB_LANES) {
            pb_lanes sums[PB_LANES] = {{0}};
            for (const double *row = full; row < &full[(i + PB_LANES) * stride]; row += stride) {
#pragma GCC unroll 4
                for (int k = 0; k < PB_LANES; k++)
                    sums[k] += row[i + k] * *(const pb_lanes *)&row[j];
            }
            for (int k = 0; k < PB_LANES; k++)
                *(pb_lanes *)&stiffness->of[i + k][j] = sums[k];
        }
}

/* The sum of a row's entries times the lanes, in two chains that need not wait for each other. */
PB_LANEWISE pb_lanes row_times(int count, const double *row, const pb_lanes *lanes)
{
    pb_lanes even = {0}, odd = {0};
    if (count % 2)
        even = row[0] * lanes[0];
    for (int i = count % 2; i < count; i += 2) {
        even += row[i] * lanes[i];
        odd += row[i + 1] * lanes[i + 1];
    }
    return even + odd;
}

PB_LANEWISE void subtract_row(int count, const double *row, pb_lanes factor, pb_lanes *lanes)
{
    for (int i = 0; i < count; i++)
        lanes[i] -= row[i] * factor;
}

PB_WIDE void pb_root_resistance(pb_root_shape shape, const double *root, const pb_lanes *deflection,
                                pb_lanes *forces)
{
    memset(forces, 0, (size_t)shape.shared * sizeof *forces);
    const double *row = &root[row_start(shape, shape.inner)];
    for (int first = 0; first < shape.rows - shape.inner; first++) {
        int length = shape.shared - first;
        subtract_row(length, row, row_times(length, row, &deflection[first]), &forces[first]);
        row += length;
    }
}

PB_WIDE void pb_root_condense(pb_root_shape shape, const double *root, pb_lanes *load)
{
    pb_lanes *inner = &load[shape.shared];
    for (int i = 0; i < shape.inner; i++) {
        const double *row = &root[row_start(shape, i)];
        inner[i] /= row[0];
        subtract_row(shape.inner - i - 1, &row[1], inner[i], &inner[i + 1]);
        subtract_row(shape.shared, &row[shape.inner - i], inner[i], load);
    }
}

PB_WIDE void pb_root_recover(pb_root_shape shape, const double *root, pb_lanes *deflection)
{
    pb_lanes *inner = &deflection[shape.shared];
    for (int i = shape.inner - 1; i >= 0; i--) {
        const double *row = &root[row_start(shape, i)];
        inner[i] -= row_times(shape.inner - i - 1, &row[1], &inner[i + 1]) +
                    row_times(shape.shared, &row[shape.inner - i], deflection);
        inner[i] /= row[0];
    }
}
