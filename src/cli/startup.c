/* OpenBLAS starts a thread for each processor as it is loaded, and under a low limit on memory they
 * hang before main begins. So while the libraries load, the program shows them only as many
 * processors as it can afford. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library's own switch */

#include <sched.h>
#include <stdbool.h>

#include "base/memory_limit.h"

static cpu_set_t processors;
static bool narrowed;

static void hide_processors(void)
{
    if (sched_getaffinity(0, sizeof processors, &processors) != 0)
        return;
    cpu_set_t shown = processors;
    int affordable = pb_affordable_threads(CPU_COUNT(&processors));
    for (size_t i = 0; CPU_COUNT(&shown) > affordable; i++)
        CPU_CLR(i, &shown);
    narrowed = !CPU_EQUAL(&shown, &processors) && sched_setaffinity(0, sizeof shown, &shown) == 0;
}

/* The loader calls this section's functions before any library's constructor. */
__attribute__((section(".preinit_array"), used)) static void (*const first)(void) = hide_processors;

__attribute__((constructor)) static void show_processors(void)
{
    if (narrowed)
        sched_setaffinity(0, sizeof processors, &processors);
}
