/* Where two curves cross or touch. */
#ifndef PB_CONTACT_H
#define PB_CONTACT_H

#include "model/curve.h"

enum {
    PB_MOST_CONTACTS = 16,
};

typedef struct {
    int count;
    pb_point at[PB_MOST_CONTACTS];
} pb_contacts;

/* Points within `distance` of both curves: at least one for each crossing and each touch, and the
 * ends of each stretch that they share. At most one of the curves may be a parabola. */
pb_contacts pb_curve_contacts(const pb_curve *a, const pb_curve *b, double distance);

#endif
