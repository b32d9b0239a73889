#include "finer.h"

typedef struct {
    comparison next;
    double scales[PB_QUANTITIES];
    score *total;
} judge;

static void compare(judge *work, const char *quantity, known own, known better, double scale)
{
    work->next.quantity = quantity;
    if (!isnan(own.doubt) && !isnan(better.doubt) && !isnan(own.value) && scale > 0)
        score_value(work->next, own.value, own.doubt, better, scale, work->total);
}

static void judge_point(judge *work, const pb_probe_result *own, const pb_probe_result *better)
{
    for (int i = 0; i < PB_QUANTITIES; i++)
        compare(work, pb_quantities[i].name, (known){own->values.of[i], own->error[i]},
                (known){better->values.of[i], better->error[i]}, work->scales[i]);
}

static known known_of(pb_extreme extreme)
{
    return (known){extreme.value, extreme.singular ? NAN : extreme.error};
}

static void judge_ranges(judge *work, const char *kind, const pb_range *own, const pb_range *better)
{
    work->next.kind = kind;
    for (int i = 0; i < PB_QUANTITIES; i++) {
        work->next.index = 0;
        compare(work, pb_quantities[i].name, known_of(own[i].min), known_of(better[i].min),
                work->scales[i]);
        work->next.index = 1;
        compare(work, pb_quantities[i].name, known_of(own[i].max), known_of(better[i].max),
                work->scales[i]);
    }
}

static void judge_sections(judge *work, const pb_result *result, const pb_result *finer)
{
    for (int i = 0; i < result->section_count; i++) {
        const pb_section_result *own = &result->sections[i];
        const pb_section_result *better = &finer->sections[i];
        work->next.kind = "section total";
        work->next.index = i + 1;
        compare(work, "moment", (known){own->moment, own->moment_error},
                (known){better->moment, better->moment_error}, fabs(better->moment));
        compare(work, "shear", (known){own->shear, own->shear_error},
                (known){better->shear, better->shear_error}, fabs(better->shear));
        work->next.kind = "section point";
        for (int k = 0; k < own->point_count; k++) {
            work->next.index = k + 1;
            judge_point(work, &own->points[k], &better->points[k]);
        }
    }
}

static void judge_forces(judge *work, const pb_result *own, const pb_result *better)
{
    double scale = 0;
    for (int i = 0; i < own->support_count; i++)
        scale += fabs(better->supports[i].force);
    work->next.kind = "support";
    for (int i = 0; i < own->support_count; i++) {
        work->next.index = i + 1;
        compare(work, "force", (known){own->supports[i].force, own->supports[i].error},
                (known){better->supports[i].force, better->supports[i].error}, scale);
    }
    work->next.kind = "corner";
    for (int i = 0; i < own->corner_count; i++) {
        work->next.index = i + 1;
        compare(work, "force", (known){own->corners[i].force, own->corners[i].error},
                (known){better->corners[i].force, better->corners[i].error}, scale);
    }
}

void score_against_finer(const char *name, const pb_results *results, const pb_results *finer,
                         score *total)
{
    judge work = {.next = {.tolerance = results->tolerance, .family = name}, .total = total};
    bool cleared = results->clearance > 0 && finer->clearance > 0;
    for (int state = 0; state < results->case_count + results->combination_count; state++) {
        const pb_result *own = &results->cases[state];
        const pb_result *better = &finer->cases[state];
        if (!own->solved || !better->solved)
            continue;
        const pb_range *ranges = cleared ? better->clear : better->extremes;
        for (int i = 0; i < PB_QUANTITIES; i++)
            work.scales[i] = fmax(fabs(ranges[i].min.value), fabs(ranges[i].max.value));
        work.next.seed = state + 1;
        work.next.kind = "probe";
        for (int i = 0; i < own->probe_count; i++) {
            work.next.index = i + 1;
            judge_point(&work, &own->probes[i], &better->probes[i]);
        }
        judge_ranges(&work, "extreme", own->extremes, better->extremes);
        if (cleared)
            judge_ranges(&work, "clear extreme", own->clear, better->clear);
        judge_sections(&work, own, better);
        judge_forces(&work, own, better);
    }
}
