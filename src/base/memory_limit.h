/* Living under `ulimit -v` or `ulimit -d`. OpenBLAS maps a large buffer for each thread, and if the
 * system refuses, it asks again for ever. */
#ifndef PB_MEMORY_LIMIT_H
#define PB_MEMORY_LIMIT_H

#include "base/error.h"

/* In bytes; infinite if there is none. */
double pb_memory_limit(void);
/* As many of the wanted threads as the limit leaves ample room for, and at least one. */
int pb_affordable_threads(int wanted);
/* Has OpenBLAS take its buffers while there is still room, or fails. */
pb_status pb_reserve_blas_buffers(pb_error *error);

#endif
