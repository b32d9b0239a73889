#include "assembly/states.h"

#include <string.h>

#include "base/dense.h"

const char *pb_state_name(const pb_model *model, int state)
{
    return state < model->case_count ? model->cases[state]
                                     : model->combinations[state - model->case_count].name;
}

double pb_state_factor(const pb_model *model, int state, int load_case)
{
    if (state < model->case_count)
        return state == load_case;
    const pb_combination *combination = &model->combinations[state - model->case_count];
    for (int i = 0; i < combination->term_count; i++)
        if (combination->terms[i].load_case == load_case)
            return combination->terms[i].factor;
    return 0;
}

void pb_states_combine(const pb_model *model, pb_vectors *vectors)
{
    for (int i = 0; i < model->combination_count; i++) {
        const pb_combination *combination = &model->combinations[i];
        double *sum = pb_vector(vectors, model->case_count + i);
        memset(sum, 0, (size_t)vectors->size * sizeof *sum);
        for (int k = 0; k < combination->term_count; k++)
            pb_axpy(vectors->size, combination->terms[k].factor,
                    pb_vector(vectors, combination->terms[k].load_case), sum);
    }
}

void pb_states_temperatures(const pb_model *model, double *temperatures)
{
    for (int i = 0; i < model->load_count; i++)
        if (model->loads[i].type == PB_LOAD_THERMAL)
            temperatures[model->loads[i].load_case] += model->loads[i].value;
    pb_states_combine(model, &(pb_vectors){pb_state_count(model), 1, temperatures});
}
