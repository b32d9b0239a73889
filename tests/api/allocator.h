/* Stands between the library, CHOLMOD and Jansson, and the C library's allocator. */
#ifndef TESTS_ALLOCATOR_H
#define TESTS_ALLOCATOR_H

#include <stdbool.h>

typedef struct {
    bool in_child;
    long allocations;
    long faults; /* children that did not exit with 0 */
} allocator_tally;

void allocator_install(void);

/* Between these two, each allocation forks the process, which must have one thread. In the child
 * the allocation fails; the parent waits for the child, and then gets its memory. That costs one
 * pass, where starting afresh for each allocation would cost their number squared. */
void allocator_start_failing(void);
allocator_tally allocator_stop_failing(void);

/* The blocks that have been allocated and not freed. */
long allocator_live_blocks(void);

#endif
