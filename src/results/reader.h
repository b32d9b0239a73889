/* Reads every quantity at a set of points of a cell, in PB_LANES states or equal cells at once.
 * The passes over the whole mesh go through this. */
#ifndef PB_READER_H
#define PB_READER_H

#include "results/field.h"

/* What each lane holds. The cells are of one set, and a cell's lanes are next to each other. */
typedef struct {
    int cell[PB_LANES], state[PB_LANES];
} pb_lane_pairs;

/* The quantities that are excluded at a point, a bit for each. */
typedef struct {
    unsigned always, ever; /* in every state, and in any */
} pb_exclusion;

/* One for each thread. Borrows the field's system and solution, and owns its arrays. */
typedef struct {
    pb_field field; /* with a basis of its own */
    int count;
    pb_point *local;
    pb_lane_values *values; /* at each point, from the last reading */

    double *entries; /* of each point; see pb_basis_tabulate */
    bool common;     /* they are the element's common ones */
    int set;         /* of the cell that they were made for, or -1 */
    /* Of each point of the last cell that needed them, or of cell -1. */
    pb_bed *beds;
    pb_exclusion *exclusions;
    int bed_cell, exclusion_cell;
    bool bare[PB_LANES]; /* the values have no bed in that lane */
} pb_reader;

/* For up to `capacity` points. False when memory has run out; close the reader either way. */
bool pb_reader_open(const pb_field *field, int capacity, pb_reader *reader);
void pb_reader_close(pb_reader *reader);

/* Sets the points, in the unit square or triangle. Setting the same ones again costs nothing. */
void pb_reader_aim(pb_reader *reader, int count, const pb_point *local);

/* Sets the values. */
void pb_read(pb_reader *reader, const pb_lane_pairs *pairs);
/* Makes NaN those that the discs exclude. */
void pb_reader_exclude(pb_reader *reader, const pb_lane_pairs *pairs,
                       const pb_excluded_discs *discs);

/* Makes NaN the quantities whose bits are set, at one point in one lane. Returns whether any is. */
static inline bool pb_reader_hide(pb_reader *reader, int point, int lane, unsigned quantities)
{
    for (unsigned left = quantities; left; left &= left - 1)
        reader->values[point].of[__builtin_ctz(left)][lane] = NAN;
    return quantities != 0;
}

/* The least and the greatest of each quantity over the points. They are infinite, with the least
 * above the greatest, where it has no value. */
typedef struct {
    pb_lanes low[PB_QUANTITIES], high[PB_QUANTITIES];
} pb_lane_ranges;

void pb_reader_ranges(const pb_reader *reader, pb_lane_ranges *ranges);
/* The first point at which a quantity has this value in a lane. */
int pb_reader_find(const pb_reader *reader, pb_quantity quantity, int lane, double value);

/* One cell, in a group of the field's states; see pb_lane_item. */
pb_lane_pairs pb_state_group(const pb_field *field, int cell, int group);

#endif
