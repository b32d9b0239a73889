/* The quantities that are reported. Each has a name here, and a row and a formula in quantities.c.
 * The writers, the searches and the estimates know them only from that table. */
#ifndef PB_QUANTITIES_H
#define PB_QUANTITIES_H

#include "assembly/bending.h"
#include "elements/element.h"

/* In the order of the CSV's columns, so a new one goes last. */
typedef enum {
    PB_W,
    PB_WX,
    PB_WY,
    PB_MX,
    PB_MY,
    PB_MXY,
    PB_M1,
    PB_M2,
    PB_QX,
    PB_QY,
    PB_STRESS,
    PB_BEARING,
    PB_BOTTOM_X,
    PB_BOTTOM_Y,
    PB_TOP_X,
    PB_TOP_Y,
    PB_PRINCIPAL_STRESS,
    PB_Q,
    PB_QUANTITIES,
} pb_quantity;

/* Quantities of one kind share a unit, a number of derivatives, and the scale of their errors. */
typedef enum {
    PB_KIND_DEFLECTION,
    PB_KIND_SLOPE,
    PB_KIND_PRESSURE,
    PB_KIND_MOMENT,
    PB_KIND_SHEAR,
    PB_KIND_STRESS,
    PB_KINDS,
} pb_quantity_kind;

typedef struct {
    int force_power, length_power; /* of its unit */
    int order;                     /* how many derivatives of w it takes */
} pb_kind_info;

/* The quantities of a group are printed in one table. */
typedef enum {
    PB_GROUP_MAIN,
    PB_GROUP_PRINCIPAL,
    PB_GROUP_GRADIENTS,
    PB_GROUP_DESIGN,
    PB_GROUPS,
} pb_quantity_group;

typedef struct {
    const char *name;  /* in every output */
    const char *title; /* in the report */
    pb_quantity_kind kind;
    pb_quantity_group group;
    int sign;     /* 1 if it is never negative, -1 if it is never positive, or 0 */
    int critical; /* without a sign: 1 or -1 if the report shows only that end of an envelope */
    bool (*exists)(const pb_model *model); /* NULL if every plate has it */
    const char *meaning;                   /* beside its name in the answer; may be NULL */
    int rank;                              /* its row in the answer, from 1; or 0 */
    bool nonlinear;                        /* in the deflections, so that it has kinks */
    bool clipped;   /* it is exactly zero wherever it would have had the wrong sign */
    bool enveloped; /* it has a row in a printed envelope */
    bool studied;   /* `converge` follows it */
} pb_quantity_info;

extern const pb_kind_info pb_quantity_kinds[PB_KINDS];
extern const pb_quantity_info pb_quantities[PB_QUANTITIES];

typedef struct {
    double of[PB_QUANTITIES]; /* NaN where a quantity does not exist */
    /* Kirchhoff's edge forces on sections across x and y: qx + d mxy/dy and qy + d mxy/dx. */
    pb_point edge_force;
} pb_values;

/* The foundations under a point: the stiffness of those that can pull, and of those that cannot. */
typedef struct {
    double bonded, loose;
} pb_bed;

/* `bars` is the unit vector along the reinforcement's x axis. */
void pb_values_of(const pb_bending *bending, double thickness, pb_point bars, pb_bed bed,
                  pb_values *values);

/* The values at a point, in four states or four equal cells. */
typedef struct {
    pb_lanes of[PB_QUANTITIES];
    pb_lanes bonded, loose; /* as in pb_bed */
} pb_lane_values;

/* At `count` points, given the bed, w, its slopes, mx, my, mxy, qx and qy, sets the others. */
void pb_derive_values(int count, double thickness, pb_point bars, pb_lane_values *values);

bool pb_quantity_exists(const pb_model *model, pb_quantity quantity);

/* Those of the answer that the plate has, by their rank. Returns how many. */
int pb_answer_quantities(const pb_model *model, pb_quantity quantities[PB_QUANTITIES]);

static inline bool pb_is_kind(pb_quantity quantity, pb_quantity_kind kind)
{
    return pb_quantities[quantity].kind == kind;
}

static inline const pb_kind_info *pb_kind_of(pb_quantity quantity)
{
    return &pb_quantity_kinds[pb_quantities[quantity].kind];
}

/* The element's rows that it needs. */
static inline pb_depth pb_depth_of(pb_quantity quantity)
{
    int order = pb_kind_of(quantity)->order;
    return order < 2 ? PB_SLOPES : order == 2 ? PB_CURVATURES : PB_GRADIENTS;
}

static inline bool pb_is_linear(pb_quantity quantity)
{
    return !pb_quantities[quantity].nonlinear;
}

/* Wood and Armer's. */
static inline bool pb_is_design_moment(pb_quantity quantity)
{
    return pb_is_kind(quantity, PB_KIND_MOMENT) && pb_quantities[quantity].group == PB_GROUP_DESIGN;
}

/* Whether a design looks at its least (sign -1) or its greatest (1) value. */
static inline bool pb_end_matters(pb_quantity quantity, double sign)
{
    return sign * pb_quantities[quantity].sign >= 0;
}

/* Whether that value is zero over whole areas, and can go no further. */
static inline bool pb_is_floor(pb_quantity quantity, double sign)
{
    return pb_quantities[quantity].clipped && !pb_end_matters(quantity, sign);
}

#endif
