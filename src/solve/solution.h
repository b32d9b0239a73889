/* The deflections that balance the loads. */
#ifndef PB_SOLUTION_H
#define PB_SOLUTION_H

#include "solve/factor.h"

/* Owns its arrays. */
typedef struct {
    int state_count;
    /* These two have a vector for each state, or only for each load case if the combinations are
     * their sums; see pb_state_entry. */
    pb_vectors deflections;
    /* The load less the plate's own forces, without the inner unknowns: at a held deflection, the
     * upward reaction. */
    pb_vectors balance;
    double *load_totals;
    bool *unsolved;   /* the state has no equilibrium */
    double round_off; /* what is left of it, as a share of the deflections in the energy norm */
} pb_solution;

/* Solves for condensed loads by iterative refinement, starting from solution->deflections, whose
 * held unknowns stay as they are. PB_UNSOLVABLE if the steps do not settle. */
pb_status pb_solve_iteratively(const pb_system *system, pb_factor *factor, const pb_vectors *loads,
                               pb_solution *solution, pb_error *error);

/* Zeroed, with `count` vectors. False when memory has run out; release it even then. */
bool pb_solution_allocate(const pb_space *space, int count, pb_solution *solution);
/* Some of the states; it borrows their arrays. */
pb_solution pb_solution_part(const pb_solution *solution, int first, int count);
void pb_solution_release(pb_solution *solution);

#endif
