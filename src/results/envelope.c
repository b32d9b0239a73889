#include "results/envelope.h"

#include "base/memory.h"

/* `sign` is 1 for the greatest. Where one value has no limit, the envelope has none. The
 * estimate also covers a rival that might govern within its own error. */
static void govern(pb_governing *governing, pb_extreme rival, const char *name, double sign)
{
    if (isnan(rival.value))
        return;
    pb_extreme held = governing->extreme;
    if (!governing->of) {
        *governing = (pb_governing){rival, name};
        return;
    }
    bool wins =
        rival.singular != held.singular ? rival.singular : sign * rival.value > sign * held.value;
    pb_extreme loser = wins ? held : rival;
    if (wins)
        *governing = (pb_governing){rival, name};
    pb_extreme *winner = &governing->extreme;
    winner->error = winner->singular
                        ? NAN
                        : fmax(winner->error, loser.error - fabs(winner->value - loser.value));
}

void pb_span_widen(pb_span *span, pb_range range, const char *name)
{
    govern(&span->min, range.min, name, -1);
    govern(&span->max, range.max, name, 1);
}

static void add_combination(pb_envelope *envelope, const pb_result *result)
{
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        pb_span_widen(&envelope->plate.of[quantity], result->extremes[quantity], result->name);
        pb_span_widen(&envelope->clear.of[quantity], result->clear[quantity], result->name);
        for (int i = 0; i < result->probe_count; i++) {
            const pb_probe_result *probe = &result->probes[i];
            pb_extreme value = {.value = probe->values.of[quantity],
                                .error = probe->error[quantity],
                                .at = probe->at,
                                .singular = probe->singular[quantity]};
            pb_span_widen(&envelope->probes[i].of[quantity], (pb_range){value, value},
                          result->name);
        }
    }
    for (int i = 0; i < result->support_count; i++) {
        pb_extreme force = {.value = result->supports[i].force, .error = result->supports[i].error};
        pb_span_widen(&envelope->supports[i], (pb_range){force, force}, result->name);
    }
}

pb_status pb_find_envelope(pb_results *results, pb_error *error)
{
    if (results->combination_count == 0)
        return PB_OK;
    const pb_result *combinations = &results->cases[results->case_count];
    pb_envelope *envelope = &results->envelope;
    envelope->probes = PB_NEW(pb_spans, combinations->probe_count);
    envelope->supports = PB_NEW(pb_span, combinations->support_count);
    if (!envelope->probes || !envelope->supports)
        return pb_out_of_memory(error);
    for (int i = 0; i < results->combination_count; i++)
        add_combination(envelope, &combinations[i]);
    return PB_OK;
}
