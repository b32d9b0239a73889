#include "analysis/accuracy/verdict.h"

#include "analysis/accuracy/estimate.h"
#include "base/memory.h"
#include "mesh/locate.h"

const pb_quantity pb_tested[PB_TESTED] = {PB_W, PB_MX, PB_MY, PB_MXY};

static int leader_of(int *group, int support)
{
    while (group[support] != support)
        support = group[support] = group[group[support]];
    return support;
}

static void join_at(const pb_space *space, const pb_focus *focus, int *group)
{
    int supports[PB_MEETING_MAX];
    for (int i = pb_focus_supports(space, focus, supports) - 1; i > 0; i--)
        group[leader_of(group, supports[i])] = leader_of(group, supports[0]);
}

typedef struct {
    int members;
    double difference;
} pool;

static double share_of(double estimate, double scale)
{
    return estimate > 0 ? estimate / scale : 0;
}

static double judge_forces(const pb_trial *trial, int state, int *group, pool *pools,
                           pb_result *result)
{
    const pb_result *better = &trial->reference.cases[state];
    for (int i = 0; i < result->support_count; i++)
        pools[i] = (pool){0};
    for (int i = 0; i < result->support_count; i++) {
        pool *own = &pools[leader_of(group, i)];
        own->members++;
        own->difference += result->supports[i].force - better->supports[i].force;
    }
    double worst = 0;
    for (int i = 0; i < result->support_count; i++) {
        const pool *own = &pools[leader_of(group, i)];
        double estimate = result->supports[i].error;
        if (own->members > 1) {
            estimate = pb_force_estimate(trial, state, own->difference);
            result->supports[i].error = NAN;
        }
        worst = fmax(worst, share_of(estimate, trial->scales[state].force));
    }
    return worst;
}

static double judge_probes(const pb_scales *scales, const pb_result *result)
{
    double worst = 0;
    for (int i = 0; i < result->probe_count; i++)
        for (int k = 0; k < PB_TESTED; k++)
            worst = fmax(worst, share_of(result->probes[i].error[pb_tested[k]],
                                         pb_tested_scale(scales, pb_tested[k])));
    return worst;
}

pb_status pb_judge(const pb_trial *trial, pb_results *results, pb_verdict *verdict, pb_error *error)
{
    const pb_space *space = &trial->results.solved->space;
    int supports = space->model->support_count;
    int *group = PB_NEW(int, supports);
    pool *pools = PB_NEW(pool, supports);
    bool allocated = group && pools;
    for (int i = 0; allocated && i < supports; i++)
        group[i] = i;
    for (int i = 0; allocated && i < trial->foci.count; i++)
        if (trial->foci.items[i].exponent < PB_SEPARABLE_EXPONENT)
            join_at(space, &trial->foci.items[i], group);

    *verdict = (pb_verdict){0};
    for (int state = 0; allocated && state < pb_trial_states(trial); state++) {
        pb_result *result = &results->cases[state];
        if (result->solved != trial->reference.cases[state].solved)
            verdict->forces = fmax(verdict->forces, 1);
        if (!result->solved || !pb_trial_has(trial, state))
            continue;
        verdict->probes = fmax(verdict->probes, judge_probes(&trial->scales[state], result));
        verdict->forces = fmax(verdict->forces, judge_forces(trial, state, group, pools, result));
    }
    results->reached = fmax(verdict->probes, verdict->forces);
    free(group);
    free(pools);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
