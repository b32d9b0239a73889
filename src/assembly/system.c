#include "assembly/system.h"

#include <string.h>

#include "assembly/terms/term.h"
#include "base/dense.h"
#include "base/memory.h"
#include "base/parallel.h"

bool pb_vectors_allocate(int count, int size, pb_vectors *vectors)
{
    *vectors = (pb_vectors){count, size, PB_NEW(double, (size_t)count *(size_t)size)};
    return vectors->values != NULL;
}

void pb_states_combine(const pb_model *model, pb_vectors *vectors)
{
    for (int i = 0; i < model->state_count; i++) {
        const pb_state *state = &model->states[i];
        if (state->kind != PB_COMBINATION)
            continue;
        double *sum = pb_vector(vectors, i);
        memset(sum, 0, (size_t)vectors->size * sizeof *sum);
        for (int k = 0; k < state->factor_count; k++)
            pb_axpy(vectors->size, state->factors[k].factor,
                    pb_vector(vectors, state->factors[k].load_case), sum);
    }
}

const double *pb_system_root(const pb_system *system, int set)
{
    return &system->roots[(size_t)set * pb_root_size(system->shape)];
}

const pb_rigidity *pb_system_rigidity(const pb_system *system, int cell)
{
    return &system->rigidities[pb_mesh_zone(system->space->mesh, cell)];
}

static bool has_lifted(const pb_term_parts *parts, int cell, const bool *lifted)
{
    const int *indices = NULL;
    for (int i = pb_parts_in(parts, cell, &indices) - 1; i >= 0; i--)
        if (pb_part_touching(&parts->items[indices[i]], lifted) < parts->items[indices[i]].count)
            return true;
    return false;
}

static void build_root(const pb_system *system, int cell, const bool *lifted,
                       pb_root_builder *builder, double *root)
{
    const pb_term_parts *parts = &system->space->parts;
    pb_space_place(system->space, cell, builder->basis);
    pb_root_start(builder, pb_system_rigidity(system, cell));
    const int *indices = NULL;
    for (int i = pb_parts_in(parts, cell, &indices) - 1; i >= 0; i--) {
        const pb_term_part *part = &parts->items[indices[i]];
        if (pb_part_touching(part, lifted) == 0)
            continue;
        pb_part_stiffness(parts, part, lifted, builder->basis, builder->part);
        pb_root_add_part(builder);
    }
    pb_root_finish(builder, root);
}

typedef struct {
    pb_system *system;
    const pb_system *touching;
    const bool *lifted;
} root_job;

static bool build_some_roots(void *context, pb_part sets)
{
    const root_job *job = context;
    pb_system *system = job->system;
    const pb_space *space = system->space;
    pb_root_builder *builder = pb_root_builder_new(space->element, space->parts.count > 0);
    if (!builder)
        return false;
    size_t size = pb_root_size(system->shape);
    for (int set = sets.first; set < sets.end; set++) {
        int cell = pb_set_example(&system->equal_cells, set);
        double *root = &system->roots[(size_t)set * size];
        if (job->touching && !has_lifted(&space->parts, cell, job->lifted))
            memcpy(root, pb_system_root(job->touching, job->touching->equal_cells.of_cell[cell]),
                   size * sizeof *root);
        else
            build_root(system, cell, job->lifted, builder, root);
    }
    pb_root_builder_free(builder);
    return true;
}

static pb_status build_roots(const pb_system *touching, const bool *lifted, pb_system *system,
                             pb_error *error)
{
    const pb_space *space = system->space;
    pb_root_builder *builder = pb_root_builder_new(space->element, space->parts.count > 0);
    if (!builder)
        return pb_out_of_memory(error);
    system->shape = builder->shape;
    pb_root_builder_free(builder);
    system->roots = PB_NEW(double, (size_t)system->equal_cells.count *pb_root_size(system->shape));
    double operations = 2000 + 6 * pow(system->shape.inner + system->shape.shared, 3);
    bool built = system->roots && pb_share(system->equal_cells.count, operations, build_some_roots,
                                           &(root_job){system, touching, lifted});
    return built ? PB_OK : pb_out_of_memory(error);
}

static pb_status build(const pb_space *space, const pb_system *touching, const bool *lifted,
                       pb_system *system, pb_error *error)
{
    *system = (pb_system){.space = space,
                          .rigidities = PB_NEW(pb_rigidity, space->model->region_count + 1)};
    if (!system->rigidities)
        return pb_out_of_memory(error);
    for (int zone = 0; zone <= space->model->region_count; zone++)
        system->rigidities[zone] = pb_zone_rigidity(space->model, zone);
    pb_status status = pb_equal_cells_find(space, lifted, &system->equal_cells, error);
    return status == PB_OK ? build_roots(touching, lifted, system, error) : status;
}

pb_status pb_system_build(const pb_space *space, pb_system *system, pb_error *error)
{
    return build(space, NULL, NULL, system, error);
}

pb_status pb_system_lift(const pb_system *touching, const bool *lifted, pb_system *system,
                         pb_error *error)
{
    return build(touching->space, touching, lifted, system, error);
}

void pb_system_release(pb_system *system)
{
    pb_equal_cells_release(&system->equal_cells);
    free(system->roots);
    free(system->rigidities);
    *system = (pb_system){0};
}
