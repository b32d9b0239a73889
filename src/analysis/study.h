/* A convergence study: one model and element on ever halved meshes. */
#ifndef PB_STUDY_H
#define PB_STUDY_H

#include "analysis/analyse.h"
#include "analysis/trend.h"
#include "elements/element.h"

enum {
    PB_LEVELS_MAX = 16,
};

/* One quantity at one probe in one case or combination. The names are borrowed from the model. */
typedef struct {
    const char *case_name, *probe_name;
    pb_quantity quantity;
    bool combination;
    double values[PB_LEVELS_MAX]; /* from coarse to fine */
    pb_trend trend;
} pb_sequence;

typedef struct {
    double size, seconds;
    int unknowns;
} pb_level;

typedef struct {
    const pb_element *element;
    int level_count;
    pb_level levels[PB_LEVELS_MAX];
    int sequence_count;
    pb_sequence *sequences; /* owned; by case, then probe, then quantity */
    int unsolved_count;     /* the cases left out for want of an equilibrium */
    pb_warnings warnings;   /* of any level */
} pb_study;

/* Starts from `mesh`, or from a coarse mesh if that gives neither divisions nor a size. Release the
 * study whatever the status. */
pb_status pb_study_run(const pb_model *model, const pb_mesh_settings *mesh, int levels,
                       pb_study *study, pb_error *error);
void pb_study_release(pb_study *study);

#endif
