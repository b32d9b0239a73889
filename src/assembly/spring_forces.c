#include "assembly/spring_forces.h"

#include <string.h>

#include "assembly/terms/term.h"
#include "base/dense.h"
#include "base/memory.h"

typedef struct {
    const pb_system *system;
    pb_basis *basis;
    double *rows; /* at each sample of a spring */
    int set;      /* for whose whole cells `rows` holds, or -1 */
} row_table;

static void tabulate(row_table *table, const pb_term_part *spring)
{
    const pb_space *space = table->system->space;
    int set = spring->first >= 0       ? -1
              : space->element->mapped ? 0
                                       : table->system->equal_cells.of_cell[spring->cell];
    if (set >= 0 && set == table->set)
        return;
    table->set = set;
    pb_space_place(space, spring->cell, table->basis);
    size_t count = (size_t)table->basis->count;
    for (int i = 0; i < spring->count; i++) {
        pb_point at = pb_part_sample(&space->parts, spring, i).at;
        memcpy(&table->rows[(size_t)i * count],
               pb_basis_evaluate(table->basis, at, PB_SLOPES)->of[PB_ROW_W],
               count * sizeof(double));
    }
}

static void deflect_samples(const row_table *table, int count, const pb_cell_dofs *dofs,
                            const double *vector, double *deflections)
{
    double unknowns[PB_DOFS_MAX];
    pb_gather(dofs, dofs->count, vector, unknowns);
    for (int k = 0; k < count; k++)
        deflections[k] = pb_inner(dofs->count, &table->rows[k * dofs->count], unknowns);
}

static void combine_samples(const pb_state *combination, int count, const double *cases,
                            double *sum)
{
    memset(sum, 0, (size_t)count * sizeof *sum);
    for (int k = 0; k < combination->factor_count; k++)
        pb_axpy(count, combination->factors[k].factor,
                &cases[combination->factors[k].load_case * count], sum);
}

pb_status pb_visit_spring_forces(const pb_system *system, const pb_vectors *deflections, int states,
                                 pb_spring_force_visit *visit, void *context, pb_error *error)
{
    const pb_space *space = system->space;
    const pb_term_parts *springs = &space->parts;
    int most = 0;
    for (int i = 0; i < springs->count; i++)
        most = springs->items[i].count > most ? springs->items[i].count : most;
    row_table table = {system, pb_basis_new(space->element),
                       PB_NEW(double, (size_t)most *(size_t)(space->shared + space->layout.inner)),
                       -1};
    double *values = PB_NEW(double, (size_t)most *(size_t)states);
    bool allocated = table.basis && table.rows && values;

    for (int i = 0; allocated && i < springs->count; i++) {
        const pb_term_part *spring = &springs->items[i];
        if (spring->term->resists != PB_RESISTS_DEFLECTION)
            continue;
        tabulate(&table, spring);
        pb_cell_dofs dofs;
        pb_space_cell_dofs(space, spring->cell, &dofs);
        for (int state = 0; state < states; state++) {
            double *own = &values[state * spring->count];
            if (state < deflections->count)
                deflect_samples(&table, spring->count, &dofs, pb_vector(deflections, state), own);
            else
                combine_samples(&space->model->states[state], spring->count, values, own);
            for (int k = 0; k < spring->count; k++)
                visit(context, spring, k, state, own[k]);
        }
    }
    pb_basis_free(table.basis);
    free(table.rows);
    free(values);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
