#include "assembly/system.h"

#include <string.h>

#include "base/memory.h"

bool pb_vectors_allocate(int count, int size, pb_vectors *vectors)
{
    *vectors = (pb_vectors){count, size, PB_NEW(double, (size_t)count *(size_t)size)};
    return vectors->values != NULL;
}

const double *pb_system_root(const pb_system *system, int kind)
{
    return &system->roots[(size_t)kind * pb_root_size(system->shape)];
}

const pb_rigidity *pb_system_rigidity(const pb_system *system, int cell)
{
    (void)cell;
    return &system->rigidity;
}

static pb_status build_roots(pb_system *system, pb_error *error)
{
    pb_root_builder *builder = pb_root_builder_new(system->space->element);
    if (!builder)
        return pb_out_of_memory(error);
    system->shape = builder->shape;
    size_t size = pb_root_size(system->shape);
    system->roots = PB_NEW(double, (size_t)system->kinds.count *size);
    for (int kind = 0; system->roots && kind < system->kinds.count; kind++) {
        int cell = pb_kind_example(&system->kinds, kind);
        pb_space_place(system->space, cell, builder->basis);
        pb_root_build(builder, pb_system_rigidity(system, cell),
                      &system->roots[(size_t)kind * size]);
    }
    pb_root_builder_free(builder);
    return system->roots ? PB_OK : pb_out_of_memory(error);
}

pb_status pb_system_build(const pb_space *space, pb_system *system, pb_error *error)
{
    *system = (pb_system){
        .space = space,
        .rigidity = pb_rigidity_of(&space->model->material, space->model->thickness),
    };
    pb_status status = pb_kinds_find(space, &system->kinds, error);
    return status == PB_OK ? build_roots(system, error) : status;
}

void pb_system_release(pb_system *system)
{
    pb_kinds_release(&system->kinds);
    free(system->roots);
    *system = (pb_system){0};
}

void pb_system_condense(const pb_system *system, pb_vectors *loads)
{
    pb_root_shape shape = system->shape;
    for (int cell = 0; shape.inner && cell < system->space->mesh->cell_count; cell++) {
        pb_cell_dofs dofs;
        pb_space_cell_dofs(system->space, cell, &dofs);
        for (int i = 0; i < loads->count; i++) {
            double *inner = &pb_vector(loads, i)[dofs.index[shape.shared]];
            double local[PB_DOFS_MAX];
            for (int k = 0; k < dofs.count; k++)
                local[k] = k < shape.shared ? 0 : inner[k - shape.shared];
            pb_root_condense(shape, pb_system_root(system, system->kinds.of_cell[cell]), local);
            pb_scatter(&dofs, shape.shared, 1, local, pb_vector(loads, i));
            memcpy(inner, &local[shape.shared], (size_t)shape.inner * sizeof *inner);
        }
    }
}

void pb_system_subtract_forces(const pb_system *system, const pb_vectors *deflections,
                               pb_vectors *balance)
{
    pb_root_shape shape = system->shape;
    for (int cell = 0; cell < system->space->mesh->cell_count; cell++) {
        pb_cell_dofs dofs;
        pb_space_cell_dofs(system->space, cell, &dofs);
        const double *root = pb_system_root(system, system->kinds.of_cell[cell]);
        for (int i = 0; i < deflections->count; i++) {
            double local[PB_DOFS_MAX];
            double forces[PB_DOFS_MAX];
            pb_gather(&dofs, shape.shared, pb_vector(deflections, i), local);
            pb_root_forces(shape, root, local, forces);
            pb_scatter(&dofs, shape.shared, -1, forces, pb_vector(balance, i));
        }
    }
}

void pb_system_recover(const pb_system *system, const pb_vectors *loads, pb_vectors *deflections)
{
    pb_root_shape shape = system->shape;
    size_t inner_bytes = (size_t)shape.inner * sizeof(double);
    for (int cell = 0; shape.inner && cell < system->space->mesh->cell_count; cell++) {
        pb_cell_dofs dofs;
        pb_space_cell_dofs(system->space, cell, &dofs);
        int first = dofs.index[shape.shared];
        for (int i = 0; i < loads->count; i++) {
            double local[PB_DOFS_MAX];
            pb_gather(&dofs, shape.shared, pb_vector(deflections, i), local);
            memcpy(&local[shape.shared], &pb_vector(loads, i)[first], inner_bytes);
            pb_root_recover(shape, pb_system_root(system, system->kinds.of_cell[cell]), local);
            memcpy(&pb_vector(deflections, i)[first], &local[shape.shared], inner_bytes);
        }
    }
}
