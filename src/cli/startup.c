/* What the program does for itself before main, and the library leaves to its caller. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library's own switch */

#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/memory_limit.h"
#include "solve/cholesky.h"

enum {
    HEAP_STEP = 32 << 20,
    HEAP_BLOCK_MAX = 8 << 20,
};

static cpu_set_t processors;
static bool narrowed;

/* OpenBLAS starts a thread for each processor as it is loaded, and under a low limit on memory they
 * hang before main begins. So while the libraries load, the program shows them only as many
 * processors as it can afford. */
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

/* Page faults are a fifth of a short run. They are few if the heap starts on huge pages, and keeps
 * what is freed. */
__attribute__((constructor)) static void widen_heap(void)
{
    pb_cholesky_prefer_huge_pages();
#ifdef M_TOP_PAD
    if (isfinite(pb_memory_limit()) || !mallopt(M_MMAP_THRESHOLD, HEAP_BLOCK_MAX) ||
        !mallopt(M_TOP_PAD, HEAP_STEP))
        return;
    char *start = sbrk(0);
    void *volatile growth = malloc(HEAP_BLOCK_MAX / 2); /* or the compiler would leave it out */
    pb_prefer_huge_pages(start, (size_t)((char *)sbrk(0) - start));
    free(growth);
#endif
}
