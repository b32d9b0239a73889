/* Four numbers that go through one formula side by side, in a vector register where the processor
 * has one. The usual operators act on each lane, and a plain number stands for four equal ones. */
#ifndef PB_LANES_H
#define PB_LANES_H

#include <math.h>

enum {
    PB_LANES = 4,
};

typedef double pb_lanes
    __attribute__((vector_size(PB_LANES * sizeof(double)), aligned(8), may_alias));
/* What a comparison of lanes gives: all ones where it holds. */
typedef long long pb_lane_mask __attribute__((vector_size(PB_LANES * sizeof(double)), aligned(8)));

/* For every function that takes or returns lanes by value. A PB_WIDE caller would pass them in
 * registers that the function does not expect, so there must be no call. */
#define PB_LANEWISE static inline __attribute__((always_inline))

PB_LANEWISE pb_lanes pb_lanes_of(double value)
{
    return (pb_lanes){value, value, value, value};
}

#define PB_CHOOSE(condition, yes, no)                                                              \
    ((pb_lanes)(((pb_lane_mask)(condition) & (pb_lane_mask)(yes)) |                                \
                (~(pb_lane_mask)(condition) & (pb_lane_mask)(no))))

/* These two keep `known` where `offered` is NaN. */
PB_LANEWISE pb_lanes pb_lanes_min(pb_lanes known, pb_lanes offered)
{
#pragma omp simd
    for (int i = 0; i < PB_LANES; i++)
        known[i] = offered[i] < known[i] ? offered[i] : known[i];
    return known;
}

PB_LANEWISE pb_lanes pb_lanes_max(pb_lanes known, pb_lanes offered)
{
#pragma omp simd
    for (int i = 0; i < PB_LANES; i++)
        known[i] = offered[i] > known[i] ? offered[i] : known[i];
    return known;
}

PB_LANEWISE pb_lanes pb_lanes_abs(pb_lanes values)
{
    return (pb_lanes)((pb_lane_mask)values & ~(pb_lane_mask)pb_lanes_of(-0.0));
}

PB_LANEWISE pb_lanes pb_lanes_sqrt(pb_lanes values)
{
    return (pb_lanes){sqrt(values[0]), sqrt(values[1]), sqrt(values[2]), sqrt(values[3])};
}

/* How many groups of lanes hold so many numbers. */
static inline int pb_lane_groups(int count)
{
    return (count + PB_LANES - 1) / PB_LANES;
}

/* Which of `count` items a lane of a group holds. The last group repeats the last item. */
static inline int pb_lane_item(int group, int lane, int count)
{
    return group * PB_LANES + lane < count ? group * PB_LANES + lane : count - 1;
}

#endif
