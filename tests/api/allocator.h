/* Stands between the library, CHOLMOD and Jansson, and the C library's allocator. */
#ifndef TESTS_ALLOCATOR_H
#define TESTS_ALLOCATOR_H

#include <stdbool.h>

void allocator_install(void);
/* Lets this many allocations succeed, and fails the next one. */
void allocator_fail_after(long count);
/* Stops failing, and says whether an allocation did fail. */
bool allocator_has_failed(void);
/* The blocks that have been allocated and not freed. */
long allocator_live_blocks(void);

#endif
