#include "io/spans.h"

#include "results/envelope.h"

typedef pb_extreme figure_reader(const pb_result *result, int index);

static pb_span span_of(const pb_results *results, figure_reader *read, int index)
{
    pb_span span = {.min.extreme.value = NAN, .max.extreme.value = NAN};
    for (int i = 0; i < results->combination_count; i++) {
        const pb_result *result = &results->cases[results->case_count + i];
        pb_extreme figure = read(result, index);
        /* One combination without a value leaves the whole envelope without one. */
        if (isnan(figure.value))
            return (pb_span){.min.extreme = figure, .max.extreme = figure};
        pb_span_widen(&span, (pb_range){figure, figure}, result->name);
    }
    return span;
}

static pb_extreme corner_force(const pb_result *result, int index)
{
    const pb_corner_result *corner = &result->corners[index];
    return (pb_extreme){.value = corner->force, .error = corner->error, .at = corner->at};
}

static pb_extreme section_moment(const pb_result *result, int index)
{
    const pb_section_result *section = &result->sections[index];
    return (pb_extreme){.value = section->moment, .error = section->moment_error};
}

static pb_extreme section_shear(const pb_result *result, int index)
{
    const pb_section_result *section = &result->sections[index];
    return (pb_extreme){.value = section->shear, .error = section->shear_error};
}

pb_span pb_corner_span(const pb_results *results, int corner)
{
    return span_of(results, corner_force, corner);
}

pb_span pb_section_moment_span(const pb_results *results, int section)
{
    return span_of(results, section_moment, section);
}

pb_span pb_section_shear_span(const pb_results *results, int section)
{
    return span_of(results, section_shear, section);
}
