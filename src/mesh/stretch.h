/* The parts of a curve that lie on the plate. */
#ifndef PB_STRETCH_H
#define PB_STRETCH_H

#include "model/model.h"

/* Finds the first stretch after the parameter `*t` (start it at 0) that is on the plate or along
 * its boundary, as far as the next meeting with a side, and moves `*t` to its end. False if there
 * is none. The curve is a line or an arc. */
bool pb_next_stretch(const pb_model *model, const pb_curve *curve, double *t, pb_curve *stretch);

/* How many straight pieces a support has if it is on a line, and otherwise 0. */
static inline int pb_wall_piece_count(const pb_support *support)
{
    return support->seat == PB_ON_LINE ? support->point_count - 1 : 0;
}

static inline pb_curve pb_wall_piece(const pb_support *support, int piece)
{
    return pb_curve_line(support->points[piece], support->points[piece + 1]);
}

#endif
