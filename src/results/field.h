/* Deflection, moments and shear forces anywhere on a solved plate. */
#ifndef PB_FIELD_H
#define PB_FIELD_H

#include "results/results.h"
#include "results/singular/singular.h"
#include "solve/solution.h"

/* Discs round the singular points, which a search for extremes leaves out. */
typedef struct {
    const pb_singular_points *points;
    bool *near; /* for each cell, whether it may meet a disc */
} pb_excluded_discs;

/* Borrows the system and the solution, and owns the rest. */
typedef struct {
    const pb_system *system;
    const pb_space *space;
    const pb_solution *solution;
    pb_depth depth; /* as much as the element can give */
    /* For an element with smooth_shear: by_x and by_y of each cell, state after state. */
    pb_tensor *smoothed;
    pb_bending *scratch;            /* one for each state */
    const pb_excluded_discs *discs; /* usually NULL */
    pb_point bars;                  /* along the reinforcement's x axis */
    pb_basis *basis;
    int cell; /* on which the basis is placed, or -1 */
    pb_cell_dofs dofs;
    /* That cell's unknowns in each of the solution's vectors, once a combination has needed them.
     */
    double *gathered;
    bool has_gathered;
    struct pb_kept_expansion *kept; /* of the cells that were last read; see field.c */
} pb_field;

/* Close the field whatever the status. */
pb_status pb_field_open(const pb_system *system, const pb_solution *solution, pb_field *field,
                        pb_error *error);
void pb_field_close(pb_field *field);
/* A copy for another thread, to be asked about one state at a time. False when memory has run out;
 * return it either way. */
bool pb_field_borrow(const pb_field *field, pb_field *copy);
void pb_field_return(pb_field *copy);

void pb_field_enter(pb_field *field, int cell);
/* Between the mesh's coordinates and those of the cell that was entered. */
pb_point pb_field_local(const pb_field *field, pb_point at);
pb_point pb_field_position(const pb_field *field, pb_point local);

/* Puts a state's unknowns, in the cell that was entered, into one lane. */
void pb_field_gather(pb_field *field, int state, int lane, pb_lanes *unknowns);
/* In the cell that was entered. What lies deeper than `depth` is zero. */
pb_bending pb_field_at(pb_field *field, int state, pb_point local, pb_depth depth);
/* For an element with smooth_shear: the moments' derivatives by x and by y in a cell. */
static inline const pb_tensor *pb_field_smoothed(const pb_field *field, int cell, int state)
{
    return &field->smoothed[2 * ((size_t)state * (size_t)field->space->mesh->cell_count +
                                 (size_t)cell)];
}
/* The foundations under a point of a cell. */
pb_bed pb_field_bed(const pb_field *field, int cell, pb_point local);

/* The reported values, from a bending at that point of a cell. */
void pb_field_report(const pb_field *field, int cell, pb_point local, const pb_bending *bending,
                     pb_values *values);

/* Makes NaN those of them that the field's discs exclude in a state. The basis is placed on a cell
 * of that one's set. */
void pb_field_exclude(const pb_field *field, int cell, pb_point local, int state,
                      pb_values *values);

/* These give one item for each state. */

/* In the cell that was entered. Valid until the next call on the field. */
const pb_bending *pb_field_bendings(pb_field *field, pb_point local, pb_depth depth);
void pb_field_values(pb_field *field, pb_point local, pb_values *values);
/* At a point of the plate. Where cells meet it is the mean of those in the last region there, and
 * `cell` receives one of them. */
pb_status pb_field_mean(pb_field *field, pb_point at, pb_bending *means, int *cell,
                        pb_error *error);
pb_status pb_field_probe(pb_field *field, pb_point at, pb_values *values, pb_error *error);

#endif
