/* The cells that could hold an averaged extreme, if their errors went the wrong way.
 *
 * Refining only where an extreme was found would just move it to the next such cell, and an
 * estimate from there alone would overlook them. So each is given a doubt: the largest difference
 * between the two solutions in it, less a share of the distance by which it falls short of the
 * extreme. */
#ifndef PB_RIVALS_H
#define PB_RIVALS_H

#include "analysis/accuracy/bounds.h"
#include "results/reader.h"

/* A value's error is at most about this times the differences at its cell's quadrature points. */
#define PB_DOUBT_GAIN 3.0

/* What has been sampled of one cell, in a group of states. */
typedef struct {
    const pb_reader *reader; /* of the reference, with its values */
    pb_lane_ranges ranges;
    pb_lanes difference[PB_QUANTITIES];
} pb_cell_survey;

/* Of one extreme. */
typedef struct {
    /* The reference's clear extreme, negated if it is the least. A cell that cannot reach this has
     * nothing to add. */
    double to_reach;
    double allowed; /* its error; infinite if no mesh is refined for it */
    /* The most of any cell, or NaN. At an extreme that is zero and can go no further, it is the
     * least of any cell that reaches zero. */
    double doubt;
    /* The sample that lies furthest beyond the clear extreme, on a hill that was missed. */
    double beyond;
    pb_point at;
} pb_rivalry;

/* Of one state: for each quantity, of the minimum and of the maximum. */
typedef struct {
    pb_rivalry of[PB_QUANTITIES][2];
} pb_doubts;

/* By how much a cell's errors in w, the moments and the shear forces must fall, for it to be no
 * rival. */
typedef struct {
    double w, moment, shear;
} pb_cell_doubt;

/* Given both solutions' values at the same points. Those that are NaN are left out. */
void pb_survey_cell(const pb_reader *own, const pb_reader *better, pb_cell_survey *survey);

/* Before any cell, and with no limit on the errors. `better` is the reference's result. */
void pb_doubts_start(pb_result *better, pb_doubts *doubts);
/* Adds a cell to the doubts of the state in one lane. */
pb_cell_doubt pb_doubt_cell(const pb_cell_survey *survey, int lane, pb_result *better,
                            pb_doubts *doubts);
void pb_doubts_merge(const pb_doubts *from, pb_result *better, pb_doubts *into);

/* Whether an extreme (`end` 1 is the greatest) is zero and can go no further. */
bool pb_is_at_floor(pb_result *result, pb_quantity quantity, int end);

#endif
