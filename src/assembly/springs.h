/* Every elastic support, as sets of integration points in the cells that it touches. */
#ifndef PB_SPRINGS_H
#define PB_SPRINGS_H

#include "base/buckets.h"
#include "base/quadrature.h"
#include "elements/basis.h"

typedef struct pb_space pb_space;

/* One support's part in one cell. */
typedef struct {
    int cell, support;
    double stiffness; /* for each unit of a sample's weight */
    int edge;         /* across which it resists the slope; -1 if it resists the deflection */
    bool whole;       /* it is a bed under the whole cell */
    int count;
    int first; /* in pb_springs.samples; -1: pb_springs.rule, with weights times `scale` */
    double scale;
    int contact; /* where its samples start in an array of contact; -1 if it cannot lift off */
} pb_spring;

/* Samples are in local coordinates; those that resist a slope have their place along the edge in
 * x. Owns its arrays. */
typedef struct {
    int count, capacity;
    pb_spring *items;
    int sample_count, sample_capacity;
    pb_sample *samples;
    int rule_count;
    pb_sample *rule;
    int contact_count;
    pb_buckets of_cell; /* empty if there are no springs */
} pb_springs;

/* Release the springs whatever the status. */
pb_status pb_springs_find(const pb_space *space, pb_springs *springs, pb_error *error);
void pb_springs_release(pb_springs *springs);

/* The springs in a cell, as indices into `items`. Returns how many. */
static inline int pb_springs_in(const pb_springs *springs, int cell, const int **indices)
{
    if (springs->count == 0)
        return 0;
    *indices = &springs->of_cell.items[springs->of_cell.start[cell]];
    return springs->of_cell.start[cell + 1] - springs->of_cell.start[cell];
}

static inline pb_sample pb_spring_sample(const pb_springs *springs, const pb_spring *spring, int i)
{
    if (spring->first >= 0)
        return springs->samples[spring->first + i];
    return (pb_sample){springs->rule[i].at, springs->rule[i].weight * spring->scale};
}

/* `lifted` has an entry for each sample that can lift off; NULL if none has. */
static inline bool pb_spring_touches(const pb_spring *spring, int i, const bool *lifted)
{
    return !lifted || spring->contact < 0 || !lifted[spring->contact + i];
}

int pb_spring_touching(const pb_spring *spring, const bool *lifted);

/* The row on which a sample acts. The basis is placed on the spring's cell. */
const double *pb_spring_row(pb_basis *basis, const pb_spring *spring, pb_sample sample);

/* A spring's stiffness matrix, square in the cell's unknowns; only the upper triangle is set. */
void pb_spring_stiffness(const pb_springs *springs, const pb_spring *spring, const bool *lifted,
                         pb_basis *basis, double *matrix);

#endif
