#include "assembly/matrix.h"

#include <string.h>

#include "base/memory.h"

/* A cell's free unknowns, in the order of their places. Returns how many. */
static int sort_free(const pb_space *space, const pb_cell_dofs *dofs, int *order)
{
    int count = 0;
    for (int i = 0; i < space->shared; i++) {
        if (dofs->index[i] >= space->free_count)
            continue;
        int at = count++;
        for (; at > 0 && dofs->index[order[at - 1]] > dofs->index[i]; at--)
            order[at] = order[at - 1];
        order[at] = i;
    }
    return count;
}

static void add_cell(const pb_space *space, int cell, const pb_cell_matrix *stiffness,
                     pb_matrix *matrix)
{
    pb_cell_dofs dofs;
    pb_space_cell_dofs(space, cell, &dofs);
    int order[PB_DOFS_MAX];
    int count = sort_free(space, &dofs, order);
    for (int b = 0; b < count; b++) {
        int j = order[b];
        int at = matrix->start[dofs.index[j]];
        /* Two neighbours of a triangle can share their far corner, so a place may occur twice. */
        int first = b;
        while (first > 0 && dofs.index[order[first - 1]] == dofs.index[j])
            first--;
        for (int a = first; a < count; a++) {
            int i = order[a];
            while (matrix->row[at] < dofs.index[i])
                at++;
            double entry = i < j ? stiffness->of[i][j] : stiffness->of[j][i];
            matrix->value[at] += dofs.sign[i] * dofs.sign[j] * entry;
        }
    }
}

pb_status pb_matrix_fill(const pb_system *system, pb_matrix *matrix, pb_error *error)
{
    const pb_space *space = system->space;
    const pb_buckets *cells = &system->equal_cells.cells;
    pb_cell_matrix *stiffness = PB_NEW(pb_cell_matrix, 1);
    if (!stiffness)
        return pb_out_of_memory(error);
    memset(matrix->value, 0, (size_t)matrix->start[matrix->size] * sizeof *matrix->value);
    for (int set = 0; set < system->equal_cells.count; set++) {
        pb_root_square(system->shape, pb_system_root(system, set), stiffness);
        for (int i = cells->start[set]; i < cells->start[set + 1]; i++)
            add_cell(space, cells->items[i], stiffness, matrix);
    }
    free(stiffness);
    return PB_OK;
}

void pb_matrix_release(pb_matrix *matrix)
{
    free(matrix->start);
    free(matrix->row);
    free(matrix->value);
    *matrix = (pb_matrix){0};
}
