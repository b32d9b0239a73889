/* Every cell is sampled on a lattice. The cells that could hold an extreme are then searched. */
#include "results/extremes.h"

#include <cblas.h>
#include <string.h>

#include "base/memory.h"
#include "results/climb.h"

enum {
    CANDIDATES = 16,
    LATTICE_MAX = 12 * 12,
};

/* Values are negated for a minimum, so that every search is for a maximum. */
typedef struct {
    double bound; /* the most that the cell can be expected to reach */
    pb_summit best;
    int cell;
} candidate;

typedef struct {
    int count;
    candidate items[CANDIDATES]; /* by falling bound */
    candidate leader;            /* with the best sample, whatever its bound */
} shortlist;

typedef struct {
    pb_field *field;
    int gaps; /* of the lattice, along a side */
    int count;
    pb_point lattice[LATTICE_MAX];
    double *rows;     /* of one kind of cell, at every lattice point */
    shortlist *lists; /* for each state and quantity, of the minimum and of the maximum */
} sampler;

static shortlist *list_of(const sampler *work, int state, int quantity, bool greatest)
{
    return &work->lists[2 * (state * PB_QUANTITIES + quantity) + greatest];
}

static void make_lattice(sampler *work)
{
    const pb_element *element = work->field->space->element;
    work->gaps =
        element->degree > element->curvature_degree ? element->degree : element->curvature_degree;
    if (element->degree == 1 && element->curvature_degree == 1) /* its slopes are quadratic */
        work->gaps = 2;
    for (int j = 0; j <= work->gaps; j++)
        for (int i = 0; i <= work->gaps - (element->cell == PB_CELL_TRIANGLE ? j : 0); i++)
            work->lattice[work->count++] =
                (pb_point){(double)i / work->gaps, (double)j / work->gaps};
}

static void offer(shortlist *list, candidate offered)
{
    if (!list->count || offered.best.height > list->leader.best.height)
        list->leader = offered;
    if (list->count == CANDIDATES && offered.bound <= list->items[CANDIDATES - 1].bound)
        return;
    int at = list->count < CANDIDATES ? list->count++ : CANDIDATES - 1;
    for (; at > 0 && list->items[at - 1].bound < offered.bound; at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = offered;
}

static void offer_cell(sampler *work, int cell, int state, const pb_values *values)
{
    /* A parabola that spans the cell's range peaks at most range / gaps^2 above the lattice. */
    double allowance = work->gaps == 1 ? 0 : 2.0 / (work->gaps * work->gaps);
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        int low = 0;
        while (low < work->count && isnan(values[low].of[quantity]))
            low++;
        if (low == work->count)
            continue;
        int high = low;
        for (int i = low + 1; i < work->count; i++) {
            low = values[i].of[quantity] < values[low].of[quantity] ? i : low;
            high = values[i].of[quantity] > values[high].of[quantity] ? i : high;
        }
        double least = values[low].of[quantity];
        double most = values[high].of[quantity];
        double margin = allowance * (most - least);
        offer(list_of(work, state, quantity, false),
              (candidate){margin - least, {-least, work->lattice[low]}, cell});
        offer(list_of(work, state, quantity, true),
              (candidate){margin + most, {most, work->lattice[high]}, cell});
    }
}

static void sample_cell(sampler *work, int cell)
{
    const pb_field *field = work->field;
    int depth = (int)field->depth;

    pb_cell_dofs dofs;
    pb_space_cell_dofs(field->space, cell, &dofs);
    for (int state = 0; state < field->solution->deflections.count; state++) {
        double unknowns[PB_DOFS_MAX];
        double derivatives[LATTICE_MAX * PB_ROWS];
        pb_values values[LATTICE_MAX];
        pb_gather(&dofs, dofs.count, pb_vector(&field->solution->deflections, state), unknowns);
        cblas_dgemv(CblasRowMajor, CblasNoTrans, work->count * depth, dofs.count, 1, work->rows,
                    dofs.count, unknowns, 1, 0, derivatives, 1);
        for (int i = 0; i < work->count; i++) {
            pb_bending bending = pb_field_bending(field, cell, state, &derivatives[i * depth]);
            pb_field_report(field, cell, work->lattice[i], &bending, &values[i]);
        }
        offer_cell(work, cell, state, values);
    }
}

static void sample_kind(sampler *work, int kind)
{
    pb_field *field = work->field;
    const pb_buckets *cells = &field->system->kinds.cells;
    pb_field_enter(field, cells->items[cells->start[kind]]);
    int count = field->basis->count;
    double *target = work->rows;
    for (int i = 0; i < work->count; i++) {
        const pb_rows *rows = pb_basis_evaluate(field->basis, work->lattice[i], field->depth);
        for (int row = 0; row < (int)field->depth; row++, target += count)
            memcpy(target, rows->of[row], (size_t)count * sizeof *target);
    }
    for (int i = cells->start[kind]; i < cells->start[kind + 1]; i++)
        sample_cell(work, cells->items[i]);
}

typedef struct {
    pb_field *field;
    int state;
    pb_quantity quantity;
    double sign;
} target;

static double height_at(void *context, pb_point local)
{
    const target *sought = context;
    pb_field *field = sought->field;
    pb_bending bending =
        pb_field_at(field, sought->state, local, pb_quantities[sought->quantity].depth);
    pb_values values;
    pb_field_report(field, field->cell, local, &bending, &values);
    return sought->sign * values.of[sought->quantity];
}

static pb_extreme search(const sampler *work, int state, pb_quantity quantity, bool greatest)
{
    pb_field *field = work->field;
    const shortlist *list = list_of(work, state, (int)quantity, greatest);
    target sought = {field, state, quantity, greatest ? 1 : -1};
    if (list->count == 0)
        return (pb_extreme){.value = NAN};
    candidate best = list->leader;
    bool at_floor = quantity >= PB_BEARING && best.best.height == 0;
    for (int i = -1; !at_floor && i < list->count; i++) {
        candidate tried = i < 0 ? list->leader : list->items[i];
        bool hopeless = tried.bound <= best.best.height + 1e-12 * fabs(best.best.height);
        if (hopeless || (i >= 0 && tried.cell == list->leader.cell))
            continue;
        pb_field_enter(field, tried.cell);
        tried.best =
            pb_climb(height_at, &sought, field->space->mesh->corners, tried.best, 0.5 / work->gaps);
        if (tried.best.height > best.best.height)
            best = tried;
    }
    pb_field_enter(field, best.cell);
    return (pb_extreme){.value = sought.sign * best.best.height + 0,
                        .at = pb_field_position(field, best.best.at)};
}

pb_status pb_find_extremes(pb_field *field, pb_result *results, pb_error *error)
{
    int states = field->solution->deflections.count;
    sampler work = {.field = field, .lists = PB_NEW(shortlist, 2 * states * PB_QUANTITIES)};
    make_lattice(&work);
    work.rows = PB_NEW(double, work.count *PB_ROWS * field->basis->count);
    bool allocated = work.rows && work.lists;
    for (int kind = 0; allocated && kind < field->system->kinds.count; kind++)
        sample_kind(&work, kind);
    for (int state = 0; allocated && state < states; state++)
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            results[state].extremes[quantity] = (pb_range){search(&work, state, quantity, false),
                                                           search(&work, state, quantity, true)};
    free(work.rows);
    free(work.lists);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
