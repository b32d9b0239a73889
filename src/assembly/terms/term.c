#include "assembly/terms/term.h"

#include <string.h>

#include "base/dense.h"
#include "base/memory.h"

extern const pb_term pb_bending_term, pb_shear_term, pb_line_spring_term, pb_rotational_spring_term,
    pb_bed_term, pb_point_spring_term;

const pb_term *const pb_terms[] = {
    &pb_bending_term,
    &pb_shear_term,
    &pb_line_spring_term,
    &pb_rotational_spring_term,
    &pb_bed_term,
    &pb_point_spring_term,
    NULL,
};

void pb_deflection_strain(const pb_term_point *point, double (*rows)[PB_DOFS_MAX])
{
    memcpy(rows[0], pb_basis_evaluate(point->basis, point->at, PB_SLOPES)->of[PB_ROW_W],
           (size_t)point->basis->count * sizeof(double));
}

pb_error_norm pb_error_norm_of(const pb_rigidity *rigidity)
{
    pb_error_norm norm = {0};
    for (const pb_term *const *term = pb_terms; *term; term++)
        if ((*term)->add_to_norm)
            (*term)->add_to_norm(rigidity, &norm);
    return norm;
}

pb_term_part *pb_place_part(pb_term_placer *placer, int cell, int support, double stiffness)
{
    pb_term_parts *parts = placer->parts;
    placer->failed = placer->failed || !PB_RESERVE(parts->items, parts->capacity, parts->count + 1);
    if (placer->failed)
        return NULL;
    parts->items[parts->count] = (pb_term_part){.term = placer->term,
                                                .cell = cell,
                                                .support = support,
                                                .stiffness = stiffness,
                                                .edge = -1,
                                                .first = parts->sample_count,
                                                .contact = -1};
    return &parts->items[parts->count++];
}

void pb_place_sample(pb_term_placer *placer, pb_point local, double weight)
{
    pb_term_parts *parts = placer->parts;
    placer->failed = placer->failed ||
                     !PB_RESERVE(parts->samples, parts->sample_capacity, parts->sample_count + 1);
    if (placer->failed)
        return;
    parts->samples[parts->sample_count++] = (pb_sample){local, weight};
    parts->items[parts->count - 1].count++;
}

static int cell_of(const void *parts, int index)
{
    return ((const pb_term_parts *)parts)->items[index].cell;
}

pb_status pb_term_parts_find(const pb_space *space, pb_term_parts *parts, pb_error *error)
{
    *parts = (pb_term_parts){.rule = PB_NEW(pb_sample, PB_RULE_MAX)};
    pb_term_placer placer = {.space = space, .parts = parts, .basis = pb_basis_new(space->element)};
    placer.failed = !placer.basis || !parts->rule;
    if (!placer.failed)
        parts->rule_count = pb_cell_rule(space->element, 2 * space->element->degree, parts->rule);
    pb_status status = PB_OK;
    for (int i = 0; status == PB_OK && !placer.failed && pb_terms[i]; i++) {
        placer.term = pb_terms[i];
        status = placer.term->place ? placer.term->place(&placer, error) : PB_OK;
    }
    pb_basis_free(placer.basis);
    if (status == PB_OK &&
        (placer.failed || (parts->count && !pb_buckets_fill(space->mesh->cell_count, parts->count,
                                                            cell_of, parts, &parts->of_cell))))
        return pb_out_of_memory(error);
    return status;
}

void pb_term_parts_release(pb_term_parts *parts)
{
    free(parts->items);
    free(parts->samples);
    free(parts->rule);
    pb_buckets_release(&parts->of_cell);
    *parts = (pb_term_parts){0};
}

PB_WIDE void pb_part_stiffness(const pb_term_parts *parts, const pb_term_part *part,
                               const bool *lifted, pb_basis *basis, double *matrix)
{
    int count = basis->count;
    memset(matrix, 0, (size_t)(count * count) * sizeof *matrix);
    for (int i = 0; i < part->count; i++) {
        if (!pb_part_touches(part, i, lifted))
            continue;
        pb_sample sample = pb_part_sample(parts, part, i);
        double rows[PB_STRAINS_MAX][PB_DOFS_MAX];
        part->term->strains(&(pb_term_point){.basis = basis, .part = part, .at = sample.at}, rows);
        for (int k = 0; k < part->term->strain_count; k++)
            for (int j = 0; j < count; j++)
                if (rows[k][j] != 0)
                    pb_axpy(count - j, part->stiffness * sample.weight * rows[k][j], &rows[k][j],
                            &matrix[j * count + j]);
    }
}
