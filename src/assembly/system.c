#include "assembly/system.h"

#include <string.h>

#include "assembly/terms/term.h"
#include "base/dense.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "mesh/locate.h"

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
    for (int i = pb_parts_in(parts, cell, &indices) - 1; i >= 0; i--)
        pb_root_add_part(builder, parts, &parts->items[indices[i]], lifted);
    pb_root_finish(builder, root);
}

typedef struct {
    pb_system *system;
    const pb_system *known; /* whose roots hold for the cells that it shares; may be NULL */
    const bool *lifted;
} root_job;

/* The cell of another mesh that has the same corners in the same order, or -1. Cells with curved
 * edges are not compared. */
static int same_cell(const pb_mesh *mesh, int cell, const pb_mesh *other)
{
    int cells[PB_MEETING_MAX];
    if (mesh == other)
        return cell;
    if (pb_mesh_cell_is_curved(mesh, cell))
        return -1;
    for (int i = pb_mesh_locate(other, pb_mesh_cell_middle(mesh, cell), cells) - 1; i >= 0; i--) {
        bool same = !pb_mesh_cell_is_curved(other, cells[i]);
        for (int k = 0; same && k < mesh->corners; k++) {
            pb_point a = mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[k]],
                     b = other->nodes[pb_mesh_cell_nodes(other, cells[i])[k]];
            same = a.x == b.x && a.y == b.y;
        }
        if (same)
            return cells[i];
    }
    return -1;
}

/* NULL if the cell's root has to be computed. */
static const double *known_root(const root_job *job, int cell)
{
    const pb_space *space = job->system->space;
    if (!job->known || has_lifted(&space->parts, cell, job->lifted))
        return NULL;
    int same = same_cell(space->mesh, cell, job->known->space->mesh);
    if (same < 0)
        return NULL;
    /* A spring on a node or an edge belongs to any one of the cells there. */
    const pb_term_parts *own = &space->parts, *other = &job->known->space->parts;
    const int *a = NULL, *b = NULL;
    int count = pb_parts_in(own, cell, &a);
    if (count != pb_parts_in(other, same, &b))
        return NULL;
    for (int i = 0; i < count; i++) {
        const pb_term_part *one = &own->items[a[i]], *two = &other->items[b[i]];
        if (one->term != two->term || one->support != two->support || one->edge != two->edge ||
            one->count != two->count ||
            fabs(one->stiffness - two->stiffness) > 1e-13 * one->stiffness)
            return NULL;
    }
    return pb_system_root(job->known, job->known->equal_cells.of_cell[same]);
}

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
        const double *known = known_root(job, cell);
        if (known)
            memcpy(root, known, size * sizeof *root);
        else
            build_root(system, cell, job->lifted, builder, root);
    }
    pb_root_builder_free(builder);
    return true;
}

static pb_status build_roots(const pb_system *known, const bool *lifted, pb_system *system,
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
                                           &(root_job){system, known, lifted});
    return built ? PB_OK : pb_out_of_memory(error);
}

static pb_status build(const pb_space *space, const pb_system *known, const bool *lifted,
                       pb_system *system, pb_error *error)
{
    *system = (pb_system){.space = space,
                          .rigidities = PB_NEW(pb_rigidity, space->model->region_count + 1)};
    if (!system->rigidities)
        return pb_out_of_memory(error);
    for (int zone = 0; zone <= space->model->region_count; zone++)
        system->rigidities[zone] = pb_zone_rigidity(space->model, zone);
    pb_status status = pb_equal_cells_find(space, lifted, &system->equal_cells, error);
    return status == PB_OK ? build_roots(known, lifted, system, error) : status;
}

pb_status pb_system_build(const pb_space *space, const pb_system *earlier, pb_system *system,
                          pb_error *error)
{
    bool serves = earlier && earlier->space->element == space->element && space->element->mapped;
    return build(space, serves ? earlier : NULL, NULL, system, error);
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
