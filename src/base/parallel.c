#include "base/parallel.h"

#include <locale.h>
#include <omp.h>

/* About a millisecond. */
static const double least_operations = 4e6;

static pb_part part_of(int count, int parts, int index)
{
    return (pb_part){index, (int)((long long)count * index / parts),
                     (int)((long long)count * (index + 1) / parts)};
}

bool pb_share(int count, double operations, pb_task *task, void *context)
{
    int parts = 1;
    while (2 * parts <= PB_PARTS_MAX && 2 * parts <= count &&
           2 * parts * least_operations <= count * operations)
        parts *= 2;
    if (parts == 1)
        return task(context, part_of(count, 1, 0));

    bool done[PB_PARTS_MAX];
    if (omp_in_parallel()) {
        for (int i = 0; i < parts; i++) {
#pragma omp task shared(done)
            done[i] = task(context, part_of(count, parts, i));
        }
#pragma omp taskwait
    } else {
#pragma omp parallel for schedule(dynamic)
        for (int i = 0; i < parts; i++)
            done[i] = task(context, part_of(count, parts, i));
    }
    for (int i = 0; i < parts; i++)
        if (!done[i])
            return false;
    return true;
}

void pb_run_both(pb_job *own, pb_job *other, void *context)
{
    locale_t callers = uselocale((locale_t)0);
#pragma omp parallel
    {
        if (omp_get_thread_num() == 0)
            own(context);
        if (omp_get_thread_num() == (omp_get_num_threads() > 1)) {
            locale_t before = uselocale(callers);
            other(context);
            uselocale(before);
        }
    }
}
