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

pb_status pb_visit_spring_forces(const pb_system *system, const pb_vectors *deflections,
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
    bool allocated = table.basis && table.rows;

    for (int i = 0; allocated && i < springs->count; i++) {
        const pb_term_part *spring = &springs->items[i];
        if (spring->term->resists != PB_RESISTS_DEFLECTION)
            continue;
        tabulate(&table, spring);
        pb_cell_dofs dofs;
        pb_space_cell_dofs(space, spring->cell, &dofs);
        for (int vector = 0; vector < deflections->count; vector++) {
            double unknowns[PB_DOFS_MAX];
            pb_gather(&dofs, dofs.count, pb_vector(deflections, vector), unknowns);
            for (int k = 0; k < spring->count; k++)
                visit(context, spring, k, vector,
                      pb_inner(dofs.count, &table.rows[k * dofs.count], unknowns));
        }
    }
    pb_basis_free(table.basis);
    free(table.rows);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
