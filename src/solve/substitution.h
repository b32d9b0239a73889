/* Solving with a factor in two halves and the cut between them. */
#ifndef PB_SUBSTITUTION_H
#define PB_SUBSTITUTION_H

#include "assembly/system.h"
#include "solve/supernodes.h"

/* Each half has its own unknowns and then the cut's. A factor in one piece is the first half, and
 * the rest is empty. */
typedef struct {
    pb_supernodes halves[2], cut;
} pb_factor_view;

/* Solves for the leading entries of each vector of `right`, and adds the answer to that of `sum`.
 * `energies` receives each answer's product with its right side. False when memory has run out. */
bool pb_substitute(const pb_factor_view *factor, const pb_vectors *right, pb_vectors *sum,
                   double *energies);

#endif
