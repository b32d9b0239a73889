#include "analysis/tracker.h"

#include "base/clock.h"

static void charge(pb_tracker *tracker)
{
    pb_seconds *seconds = &tracker->seconds;
    double *const accounts[] = {&seconds->mesh,   &seconds->assemble, &seconds->order,
                                &seconds->factor, &seconds->solve,    &seconds->recover};
    double now = pb_clock();
    *accounts[tracker->phase] += now - tracker->since;
    seconds->total += now - tracker->since;
    tracker->since = now;
}

pb_tracker pb_tracker_start(const pb_run *run)
{
    pb_tracker tracker = {.run = run, .progress = {.error = NAN}, .since = pb_clock()};
    pb_tracker_enter(&tracker, PB_PHASE_MESH);
    return tracker;
}

void pb_tracker_enter(pb_tracker *tracker, pb_phase phase)
{
    static const char *const names[] = {"meshing",     "assembling", "ordering",
                                        "factorising", "solving",    "recovering"};
    charge(tracker);
    tracker->phase = phase;
    tracker->progress.phase = names[phase];
    if (tracker->run->progress)
        tracker->run->progress(tracker->run->progress_context, &tracker->progress);
}

pb_seconds pb_tracker_finish(pb_tracker *tracker)
{
    charge(tracker);
    return tracker->seconds;
}
