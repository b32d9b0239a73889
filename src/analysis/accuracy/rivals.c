#include "analysis/accuracy/rivals.h"

#include "platform/attributes.h"

/* How far the field may rise above its quadrature points, as a share of their range. */
static const double allowance = 0.2;

PB_WIDE void pb_survey_cell(const pb_reader *own, const pb_reader *better, pb_cell_survey *survey)
{
    survey->reader = better;
    pb_reader_ranges(better, &survey->ranges);
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        pb_lanes most = {0};
        for (int i = 0; i < better->count; i++)
            most = pb_lanes_max(
                most, pb_lanes_abs(own->values[i].of[quantity] - better->values[i].of[quantity]));
        survey->difference[quantity] = most;
    }
}

bool pb_is_at_floor(pb_result *result, pb_quantity quantity, int end)
{
    return pb_is_floor(quantity, end ? 1 : -1) &&
           pb_end_of(&result->averaged[quantity], end)->value == 0;
}

static void note_sample(double beyond, pb_point at, pb_rivalry *rivalry)
{
    if (beyond > rivalry->beyond) {
        rivalry->beyond = beyond;
        rivalry->at = at;
    }
}

void pb_doubts_start(pb_result *better, pb_doubts *doubts)
{
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        for (int end = 0; end < 2; end++)
            doubts->of[quantity][end] = (pb_rivalry){
                .to_reach = (end ? 1 : -1) * pb_end_of(&better->clear[quantity], end)->value,
                .allowed = INFINITY,
                .doubt = NAN};
}

/* Returns by how much the cell's error must fall, for it to be no rival of one extreme. */
static double doubt_extreme(const pb_cell_survey *survey, int lane, pb_quantity quantity, int end,
                            pb_result *better, pb_rivalry *rivalry)
{
    double low = survey->ranges.low[quantity][lane], high = survey->ranges.high[quantity][lane];
    double difference = survey->difference[quantity][lane];
    double sign = end ? 1 : -1, best = end ? high : low;
    double beyond = sign * (best - pb_end_of(&better->clear[quantity], end)->value);
    if (beyond > rivalry->beyond) {
        const pb_reader *reader = survey->reader;
        pb_point local = reader->local[pb_reader_find(reader, quantity, lane, best)];
        note_sample(beyond, pb_field_position(&reader->field, local), rivalry);
    }
    double gap = sign * (pb_end_of(&better->averaged[quantity], end)->value - best);
    if (pb_is_at_floor(better, quantity, end)) {
        rivalry->doubt = gap == 0 ? fmin(rivalry->doubt, difference) : rivalry->doubt;
        if (rivalry->doubt == 0 && rivalry->to_reach == 0) /* no cell can change that */
            rivalry->to_reach = INFINITY;
        return 0;
    }
    gap = fmax(gap - allowance * (high - low), 0);
    double doubt = difference - gap / PB_DOUBT_GAIN;
    if (!(doubt > 0))
        return 0;
    rivalry->doubt = fmax(rivalry->doubt, doubt);
    return PB_DOUBT_GAIN * difference / (gap + rivalry->allowed);
}

pb_cell_doubt pb_doubt_cell(const pb_cell_survey *survey, int lane, pb_result *better,
                            pb_doubts *doubts)
{
    pb_cell_doubt worst = {0};
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        double low = survey->ranges.low[quantity][lane], high = survey->ranges.high[quantity][lane];
        double rise = allowance * (high - low) + PB_DOUBT_GAIN * survey->difference[quantity][lane];
        for (int end = 0; end < 2 && low <= high; end++) {
            pb_rivalry *rivalry = &doubts->of[quantity][end];
            if ((end ? high : -low) + rise < rivalry->to_reach)
                continue;
            double *own = pb_is_kind(quantity, PB_KIND_DEFLECTION) ? &worst.w
                          : pb_is_kind(quantity, PB_KIND_SHEAR)    ? &worst.shear
                                                                   : &worst.moment;
            *own = fmax(*own, doubt_extreme(survey, lane, quantity, end, better, rivalry));
        }
    }
    return worst;
}

void pb_doubts_merge(const pb_doubts *from, pb_result *better, pb_doubts *into)
{
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        for (int end = 0; end < 2; end++) {
            const pb_rivalry *other = &from->of[quantity][end];
            pb_rivalry *own = &into->of[quantity][end];
            own->doubt =
                (pb_is_at_floor(better, quantity, end) ? fmin : fmax)(own->doubt, other->doubt);
            note_sample(other->beyond, other->at, own);
        }
}
