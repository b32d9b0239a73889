/* The cells that could hold each extreme, found by sampling every cell on a lattice. */
#ifndef PB_CANDIDATES_H
#define PB_CANDIDATES_H

#include "results/extremes/maximise.h"
#include "results/field.h"

enum {
    PB_CANDIDATES = 32,
    PB_STATE_LISTS = 2 * PB_QUANTITIES, /* for each quantity, of the minimum and of the maximum */
};

/* Values are negated for a minimum, so that every search is for a maximum. */
typedef struct {
    double bound; /* the most that the cell can be expected to reach */
    pb_maximum best;
    int cell;
} pb_candidate;

typedef struct {
    int count;
    pb_candidate leader;               /* with the best sample, whatever its bound */
    pb_candidate items[PB_CANDIDATES]; /* by falling bound */
} pb_candidates;

/* Of the lattice, along a side of a cell. */
int pb_lattice_gaps(const pb_element *element);

/* PB_STATE_LISTS for each state, which the caller frees. `among` flags the cells to sample, or is
 * NULL for all. Returns NULL when memory has run out. */
pb_candidates *pb_find_candidates(const pb_field *field, const bool *among);

#endif
