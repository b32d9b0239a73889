#include "base/memory_limit.h"

#include <math.h>
#include <omp.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum {
    BUFFER_BYTES = 129 << 20,   /* OpenBLAS's BUFFER_SIZE on x86-64, and a margin */
    BYTES_PER_THREAD = 1 << 30, /* of which its buffers, stacks and heaps take about a third */
    MOST_BUFFERS = 32,
};

/* OpenBLAS exports these, but declares them in no public header. It keeps a freed buffer. */
void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

static double limit_of(int resource)
{
    struct rlimit limit;
    bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited ? (double)limit.rlim_cur : INFINITY;
}

double pb_memory_limit(void)
{
    double address_space = limit_of(RLIMIT_AS), data = limit_of(RLIMIT_DATA);
    return address_space < data ? address_space : data;
}

int pb_affordable_threads(int wanted)
{
    double affordable = pb_memory_limit() / BYTES_PER_THREAD;
    return affordable >= wanted ? wanted : affordable >= 1 ? (int)affordable : 1;
}

static bool has_room(size_t bytes)
{
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, bytes) == 0;
}

pb_status pb_reserve_blas_buffers(pb_error *error)
{
    static _Thread_local int reserved;
    int wanted = omp_get_max_threads() < MOST_BUFFERS ? omp_get_max_threads() : MOST_BUFFERS;
    if (isinf(pb_memory_limit()) || reserved >= wanted)
        return PB_OK;
    void *buffers[MOST_BUFFERS];
    int count = 0;
    while (count < wanted && has_room(BUFFER_BYTES))
        buffers[count++] = blas_memory_alloc(0);
    for (int i = 0; i < count; i++)
        blas_memory_free(buffers[i]);
    if (count < wanted)
        return pb_fail(error, PB_FAILED,
                       "out of memory: the process is limited to %.0f MB, which does not leave "
                       "OpenBLAS its %.0f MB; raise the limit (ulimit -v or -d)",
                       pb_memory_limit() / 1e6, wanted * (BUFFER_BYTES / 1e6));
    reserved = count;
    return PB_OK;
}
