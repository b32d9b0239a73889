#include "allocator.h"

#include <errno.h>
#include <jansson.h>
#include <pthread.h>
#include <search.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <suitesparse/SuiteSparse_config.h>

/* The linker's --wrap chooses the names of the symbols. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
void *wrapped_malloc(size_t size) __asm__("__wrap_malloc");
void *wrapped_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrapped_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void wrapped_free(void *block) __asm__("__wrap_free");

static atomic_long countdown = -1;
static atomic_bool failed;

/* A tree and not only a count, since the library also frees what the C library allocated. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *blocks;
static long live;

static int compare(const void *first, const void *second)
{
    return ((uintptr_t)first > (uintptr_t)second) - ((uintptr_t)first < (uintptr_t)second);
}

static void *remember(void *block)
{
    pthread_mutex_lock(&lock);
    live += block && tsearch(block, &blocks, compare);
    pthread_mutex_unlock(&lock);
    return block;
}

static void forget(void *block)
{
    pthread_mutex_lock(&lock);
    live -= tdelete(block, &blocks, compare) != NULL;
    pthread_mutex_unlock(&lock);
}

static bool fails(void)
{
    if (countdown-- != 0)
        return false;
    failed = true;
    errno = ENOMEM;
    return true;
}

void *wrapped_malloc(size_t size)
{
    return fails() ? NULL : remember(real_malloc(size));
}

void *wrapped_calloc(size_t count, size_t size)
{
    return fails() ? NULL : remember(real_calloc(count, size));
}

void *wrapped_realloc(void *block, size_t size)
{
    if (fails())
        return NULL;
    forget(block);
    return remember(real_realloc(block, size));
}

void wrapped_free(void *block)
{
    forget(block);
    real_free(block);
}

void allocator_install(void)
{
    SuiteSparse_config.malloc_func = wrapped_malloc;
    SuiteSparse_config.calloc_func = wrapped_calloc;
    SuiteSparse_config.realloc_func = wrapped_realloc;
    SuiteSparse_config.free_func = wrapped_free;
    json_set_alloc_funcs(wrapped_malloc, wrapped_free);
}

void allocator_fail_after(long count)
{
    failed = false;
    countdown = count;
}

bool allocator_has_failed(void)
{
    countdown = -1;
    return failed;
}

long allocator_live_blocks(void)
{
    return live;
}
