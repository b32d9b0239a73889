/* Estimates set against true errors, and the report on them. */
#ifndef HONESTY_SCORE_H
#define HONESTY_SCORE_H

#include <stdio.h>

#include "results/results.h"
#include "truth.h"

typedef struct {
    int seed; /* or the number of a model file's case */
    double tolerance;
    const char *family, *kind, *quantity;
    int index;
    double error, estimate, doubt; /* relative to the scale of the tolerance */
} comparison;

typedef struct {
    int count, capacity;
    comparison *comparisons; /* owned */
    int runs;
    int failed;   /* gave no results */
    int missed;   /* said that they had not reached the tolerance */
    int broken;   /* said that they had, but had not */
    int misnamed; /* probes' values that are singular and not called so, or the reverse */
} score;

/* Adds a comparison that has its labels, and returns the error that is beyond the answer's doubt.
 */
double score_value(comparison labelled, double value, double estimate, known answer, double scale,
                   score *total);

void score_run(const problem *plate, const truth *known_answers, const pb_results *results,
               score *total);

/* Returns whether the targets are met. */
bool report_score(score *total, FILE *out);

/* One line for each comparison. */
void list_comparisons(const score *total, FILE *out);

extern const pb_quantity field_quantities[POINT_FIELDS];

#endif
