/* The steps of a solution that go through every cell's root: see system.h. */
#include <string.h>

#include "assembly/system.h"
#include "base/parallel.h"
#include "platform/attributes.h"

typedef struct cell_job cell_job;

/* Work on each cell's part of some vectors, a group of lanes at a time. */
struct cell_job {
    const pb_system *system;
    const pb_vectors *from;
    pb_vectors *to;
    void (*work)(const cell_job *job, const pb_cell_dofs *dofs, const double *root, int group);
};

/* Adds the shared ones to the vectors, and puts in the inner ones, as far as `end`. */
static inline void scatter(const pb_cell_dofs *dofs, int first, int shared, int end,
                           const pb_lanes *local, int group, pb_vectors *vectors)
{
    for (int lane = 0; lane < PB_LANES && group * PB_LANES + lane < vectors->count; lane++) {
        double *vector = pb_vector(vectors, group * PB_LANES + lane);
        for (int i = first; i < shared; i++)
            vector[dofs->index[i]] += dofs->sign[i] * local[i][lane];
        for (int i = shared; i < end; i++)
            vector[dofs->index[i]] = local[i][lane];
    }
}

static bool work_on_groups(void *context, pb_part groups)
{
    const cell_job *job = context;
    const pb_system *system = job->system;
    for (int i = 0; i < system->space->mesh->cell_count; i++) {
        int cell = system->space->cells[i];
        pb_cell_dofs dofs;
        pb_space_cell_dofs(system->space, cell, &dofs);
        for (int group = groups.first; group < groups.end; group++)
            job->work(job, &dofs, pb_system_root(system, system->equal_cells.of_cell[cell]), group);
    }
    return true;
}

static void work_on_cells(cell_job job)
{
    double operations =
        4.0 * (double)pb_root_size(job.system->shape) * job.system->space->mesh->cell_count;
    pb_share(pb_lane_groups(job.from->count), operations, work_on_groups, &job);
}

PB_WIDE static void condense(const cell_job *job, const pb_cell_dofs *dofs, const double *root,
                             int group)
{
    pb_root_shape shape = job->system->shape;
    pb_lanes local[PB_DOFS_MAX];
    memset(local, 0, (size_t)shape.shared * sizeof *local);
    pb_gather_group(dofs, shape.shared, dofs->count, job->from, group, local);
    pb_root_condense(shape, root, local);
    scatter(dofs, 0, shape.shared, dofs->count, local, group, job->to);
}

void pb_system_condense(const pb_system *system, pb_vectors *loads)
{
    if (system->shape.inner)
        work_on_cells((cell_job){system, loads, loads, condense});
}

PB_WIDE static void subtract_forces(const cell_job *job, const pb_cell_dofs *dofs,
                                    const double *root, int group)
{
    pb_root_shape shape = job->system->shape;
    pb_lanes local[PB_DOFS_MAX], forces[PB_DOFS_MAX];
    pb_gather_group(dofs, 0, shape.shared, job->from, group, local);
    pb_root_resistance(shape, root, local, forces);
    scatter(dofs, 0, shape.shared, shape.shared, forces, group, job->to);
}

void pb_system_subtract_forces(const pb_system *system, const pb_vectors *deflections,
                               pb_vectors *balance)
{
    work_on_cells((cell_job){system, deflections, balance, subtract_forces});
}

PB_WIDE static void recover(const cell_job *job, const pb_cell_dofs *dofs, const double *root,
                            int group)
{
    pb_root_shape shape = job->system->shape;
    pb_lanes local[PB_DOFS_MAX];
    pb_gather_group(dofs, 0, shape.shared, job->to, group, local);
    pb_gather_group(dofs, shape.shared, dofs->count, job->from, group, local);
    pb_root_recover(shape, root, local);
    scatter(dofs, shape.shared, shape.shared, dofs->count, local, group, job->to);
}

void pb_system_recover(const pb_system *system, const pb_vectors *loads, pb_vectors *deflections)
{
    if (system->shape.inner)
        work_on_cells((cell_job){system, loads, deflections, recover});
}
