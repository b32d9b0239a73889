/* A state is a load case or, numbered after the cases, a combination. */
#ifndef PB_STATES_H
#define PB_STATES_H

#include "assembly/system.h"

static inline int pb_state_count(const pb_model *model)
{
    return model->case_count + model->combination_count;
}

const char *pb_state_name(const pb_model *model, int state);
/* How much of a load case a state has. */
double pb_state_factor(const pb_model *model, int state, int load_case);
/* Sets the vector of each combination from those of the cases. */
void pb_states_combine(const pb_model *model, pb_vectors *vectors);
/* Adds each state's difference of temperature between the faces. */
void pb_states_temperatures(const pb_model *model, double *temperatures);

#endif
