/* The plate's stiffness, cell by cell. */
#ifndef PB_SYSTEM_H
#define PB_SYSTEM_H

#include "assembly/cell_stiffness.h"
#include "assembly/equal_cells.h"

/* Borrows the space, and owns the rest. */
typedef struct {
    const pb_space *space;
    pb_rigidity *rigidities; /* of each zone */
    pb_equal_cells equal_cells;
    pb_root_shape shape;
    double *roots; /* one for each set */
} pb_system;

/* Several vectors of a space, one after another. */
typedef struct {
    int count;
    int size;
    double *values; /* owned */
} pb_vectors;

/* `earlier` is the same plate's system on another mesh, or NULL. Cells that they share take their
 * roots from it. Release the system whatever the status. */
pb_status pb_system_build(const pb_space *space, const pb_system *earlier, pb_system *system,
                          pb_error *error);
/* The same, given the system with every spring in contact, once some have lifted off. */
pb_status pb_system_lift(const pb_system *touching, const bool *lifted, pb_system *system,
                         pb_error *error);
void pb_system_release(pb_system *system);

const double *pb_system_root(const pb_system *system, int set);
const pb_rigidity *pb_system_rigidity(const pb_system *system, int cell);

/* Condenses each load vector's inner unknowns; see pb_root_condense. */
void pb_system_condense(const pb_system *system, pb_vectors *loads);
/* Subtracts from each vector of `balance` the forces that hold the plate in that deflection. */
void pb_system_subtract_forces(const pb_system *system, const pb_vectors *deflections,
                               pb_vectors *balance);
/* Finds the inner unknowns, from the shared ones and the condensed loads. */
void pb_system_recover(const pb_system *system, const pb_vectors *loads, pb_vectors *deflections);

/* Zeroed. False when memory has run out. */
bool pb_vectors_allocate(int count, int size, pb_vectors *vectors);

/* Given a vector for each state, sets those of the combinations from those of the load cases. */
void pb_states_combine(const pb_model *model, pb_vectors *vectors);

static inline double *pb_vector(const pb_vectors *vectors, int index)
{
    return &vectors->values[(size_t)index * (size_t)vectors->size];
}

/* One entry of a state's vector. A combination that has none is the sum of its cases. */
static inline double pb_state_entry(const pb_model *model, const pb_vectors *vectors, int state,
                                    int index)
{
    if (state < vectors->count)
        return pb_vector(vectors, state)[index];
    const pb_state *combination = &model->states[state];
    double sum = 0;
    for (int k = 0; k < combination->factor_count; k++)
        sum += combination->factors[k].factor *
               pb_vector(vectors, combination->factors[k].load_case)[index];
    return sum;
}

/* A cell's unknowns from `first` up to `end`, in a group of the vectors; see pb_lane_item. */
static inline void pb_gather_group(const pb_cell_dofs *dofs, int first, int end,
                                   const pb_vectors *vectors, int group, pb_lanes *local)
{
    const double *vector[PB_LANES];
    for (int lane = 0; lane < PB_LANES; lane++)
        vector[lane] = pb_vector(vectors, pb_lane_item(group, lane, vectors->count));
    for (int i = first; i < end; i++) {
        int at = dofs->index[i];
        local[i] =
            dofs->sign[i] * (pb_lanes){vector[0][at], vector[1][at], vector[2][at], vector[3][at]};
    }
}

#endif
